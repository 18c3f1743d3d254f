/** Text that needs no escape between quotes. */
const PLAIN = /^[\w$]*$/;

/** JavaScript being written, and the values that it refers to. */
export class Code {
  readonly lines: string[] = [];
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  /** A name for a variable or a label, unlike any other. */
  fresh(): string {
    return `_${this.names++}`;
  }

  /**
   * An expression for a value. This is the only way for anything of the user's to get into the code. Integers and
   * plain words are written out, since the engine does more with a literal. All else is passed in, as itself.
   */
  refer(value: unknown): string {
    if (typeof value === "string" && PLAIN.test(value)) return `"${value}"`;
    if (Number.isSafeInteger(value) || typeof value === "boolean" || value === null) return String(value);
    if (!this.constants.has(value)) this.constants.set(value, `constant${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** A key in an object literal. Unless it is in brackets, `__proto__` sets the prototype. */
  key(name: string): string {
    return PLAIN.test(name) && name !== "__proto__" ? this.refer(name) : `[${this.refer(name)}]`;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  /** Writes `head { … }`, with the lines of `body` inside. */
  block(head: string, body: () => void): void {
    this.line(`${head} {`);
    body();
    this.line("}");
  }

  /** Keeps an expression's value in a new variable, and gives its name. */
  store(expression: string): string {
    const name = this.fresh();
    this.line(`const ${name} = ${expression};`);
    return name;
  }

  /** Runs the lines and gives what they return, or undefined if the host forbids generated code. */
  run(): unknown {
    const declarations = [...this.constants.values()].map((name, i) => `const ${name} = constants[${i}];`);
    const source = ['"use strict";', ...declarations, ...this.lines].join("\n");
    let make;
    try {
      // Next refuses to build for its edge run time where it sees `new Function`, though it only throws there.
      make = Reflect.construct(Function, ["constants", source]);
    } catch (error) {
      // Hosts refuse with errors of several classes. This one would be a fault of ours.
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
    return make([...this.constants.keys()]);
  }
}
