// Calling the user's handlers, one at a time, and waiting for them in real time.
import { warn } from "../warn.js";
import type { Call, Reply } from "./call.js";
import type { Setting } from "./options.js";
import { after } from "./real-time.js";
import { callText } from "./text.js";

/** After this many real ms, a handler that is not listed as blocking is warned of. It may be slow, so it goes on. */
const SILENCE = 2000;

/** Once a trial has failed, such a handler counts as blocked after this many. */
const LAST_CHANCE = 500;

export class Handlers {
  /** The call whose promise is being waited for. */
  private running: Call | undefined;
  /** The calls whose handlers wait for another, each with how many began to before it. */
  private readonly blocked = new Map<Call, number>();
  private everBlocked = 0;
  /** Those of them that have settled since the last look. */
  private readonly settled = new Set<Call>();
  /** Ends the present wait. */
  private stopWaiting: (() => void) | undefined;
  private isHurried = false;

  constructor(private readonly setting: Setting) {}

  hasBlocked(): boolean {
    return this.blocked.size > 0;
  }

  /** Runs a call's handler, until the call has its reply or is blocked. */
  perform(call: Call): Promise<void> | undefined {
    const { held, run } = call;
    try {
      if (run.target.runs === "promise") return this.follow(call, held.perform(run.controllers));
      call.reply = { _tag: "Gave", result: held.perform(run.controllers) };
    } catch (error) {
      call.reply = { _tag: "Threw", error };
    }
    return undefined;
  }

  /** Gives the blocked calls `blockedAfter` and `extra` ms to settle, and then those that have, oldest first. */
  async unblocked(extra = 0): Promise<Call[]> {
    const { blocked, settled } = this;
    if (settled.size < blocked.size) await this.wait(this.setting.blockedAfter + extra);
    const calls = [...settled].sort((a, b) => blocked.get(a)! - blocked.get(b)!);
    for (const call of calls) this.forget(call);
    return calls;
  }

  /** Takes no more notice of a call's handler. */
  forget(call: Call): void {
    if (!this.blocked.delete(call)) return;
    this.settled.delete(call);
    call.run.blocked--;
  }

  isBlocked(call: Call): boolean {
    return this.blocked.has(call);
  }

  /** Waits for no handler without a limit, from now on. */
  hurry(): void {
    this.isHurried = true;
    this.stopWaiting?.();
  }

  private async follow(call: Call, promise: unknown): Promise<void> {
    this.running = call;
    Promise.resolve(promise).then(
      (result) => this.settle(call, { _tag: "Gave", result }),
      (error) => this.settle(call, { _tag: "Threw", error }),
    );
    if (this.setting.blocking.has(call.held.operation.index)) await this.wait(this.setting.blockedAfter);
    else await this.waitForUnlisted(call);
    if (!this.running) return;
    this.running = undefined;
    this.blocked.set(call, this.everBlocked++);
    call.run.blocked++;
  }

  private async waitForUnlisted(call: Call): Promise<void> {
    if (!this.isHurried) await this.wait(SILENCE);
    if (this.running && !this.isHurried) {
      this.warnOf(call);
      await this.wait(Infinity);
    }
    if (this.running) await this.wait(LAST_CHANCE);
  }

  private warnOf(call: Call): void {
    const { warned } = this.setting;
    if (warned.has(call.name)) return;
    warned.add(call.name);
    warn(
      `simulate: ${callText(call)} has not answered in ${SILENCE / 1000} seconds, and no other call goes until it does. ` +
        `If it waits for another call, as a lock does, add the option { blocking: [${call.name}] }.`,
    );
  }

  private settle(call: Call, reply: Reply): void {
    if (call === this.running) this.running = undefined;
    else if (this.blocked.has(call)) this.settled.add(call);
    else return;
    call.reply = reply;
    const isOnlyNews = this.settled.has(call) && (this.running || this.settled.size < this.blocked.size);
    if (!isOnlyNews) this.stopWaiting?.();
  }

  private wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const callOff = ms < Infinity ? after(ms, resolve) : undefined;
      this.stopWaiting = () => {
        callOff?.();
        resolve();
      };
    });
  }
}
