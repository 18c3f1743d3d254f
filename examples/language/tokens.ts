import { SourceError } from "./errors.js";

const KEYWORDS = ["let", "rec", "in", "fun", "if", "then", "else", "true", "false", "input", "print", "_"];
const TOKEN =
  /(?<skip>\s+|#.*)|(?<number>\d+)|(?<name>[A-Za-z_]\w*)|(?<symbol>->|==|&&|\|\||[-+*/<=(),:])|[^]/gu;

export interface Token {
  /** "number", "name" or "end", or else the text itself. */
  readonly kind: string;
  readonly text: string;
  readonly at: number;
}

/** The tokens of a source, to be taken one at a time. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private taken = 0;

  constructor(source: string) {
    for (const { 0: text, index: at, groups = {} } of source.matchAll(TOKEN)) {
      if (groups.number) this.tokens.push({ kind: "number", text, at });
      else if (groups.symbol || KEYWORDS.includes(text)) this.tokens.push({ kind: text, text, at });
      else if (groups.name) this.tokens.push({ kind: "name", text, at });
      else if (!groups.skip) throw new SourceError(`unexpected character ${JSON.stringify(text)}`, at);
    }
    this.end = { kind: "end", text: "the end", at: source.trimEnd().length };
  }

  peek(): Token {
    return this.tokens[this.taken] ?? this.end;
  }

  /** Takes the next token if it is of this kind. */
  accept(kind: string): boolean {
    if (this.peek().kind !== kind) return false;
    this.taken++;
    return true;
  }

  expect(kind: string, wanted = kind): Token {
    const token = this.peek();
    if (!this.accept(kind)) throw this.unexpected(wanted);
    return token;
  }

  unexpected(wanted: string): SourceError {
    const { text, at } = this.peek();
    return new SourceError(`expected ${wanted}, found ${text}`, at);
  }
}
