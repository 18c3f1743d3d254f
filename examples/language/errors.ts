/** Something wrong with a program, at an offset in its source. */
export class SourceError extends Error {
  override readonly name = "SourceError";

  constructor(
    message: string,
    readonly at = 0,
  ) {
    super(message);
  }

  /** The message, with its place and the part of the line that it is about. */
  report(file: string, source: string): string {
    const before = source.slice(0, this.at).split(/\r\n?|\n/);
    const start = before.at(-1) ?? "";
    const [end = ""] = source.slice(this.at).split(/[\r\n]/, 1);
    const lead = start.slice(-60);
    const place = `${file}:${before.length}:${start.length + 1}`;
    return `${place}: ${this.message}\n  ${lead}${end.slice(0, 40)}\n  ${lead.replace(/[^\t]/g, " ")}^`;
  }
}
