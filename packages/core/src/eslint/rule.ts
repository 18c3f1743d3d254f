/** A rule as ESLint takes it, written out so that our declarations need none of ESLint's. */
export interface Rule {
  meta: {
    type: "problem";
    docs: { description: string };
    schema: [];
    messages: Record<string, string>;
  };
  create(context: unknown): Record<string, (node: unknown) => void>;
}

/** A rule that offers edits. */
export interface FixingRule extends Rule {
  meta: Rule["meta"] & { fixable: "code"; hasSuggestions: boolean };
}
