// A slow or late call is tried only at the moments when something else happens, though it may end between them. This
// tells when that could make a difference.
import type { Call } from "./call.js";

export class Landings {
  /** Whether a call has ended at a time that stands for others. */
  isTimeInexact = false;
  /** The sleeps and the slow calls that were under way then, whose times do not shift with it. */
  private rivals: Call[] = [];

  landed(underWay: readonly Call[]): void {
    this.isTimeInexact = true;
    this.rivals = [...this.rivals, ...underWay];
  }

  /** Whether a sleep that begins now might end before or after one of those, by when the call had ended. */
  hasRivals(): boolean {
    this.rivals = this.rivals.filter((call) => !call.isSleep() || call.reply._tag !== "Threw");
    return this.rivals.length > 0;
  }
}
