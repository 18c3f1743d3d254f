/** A rule as ESLint takes it, written out so that our declarations need none of ESLint's. */
export interface Rule {
  meta: {
    type: "problem";
    docs: { description: string };
    fixable: "code";
    hasSuggestions: boolean;
    schema: [];
    messages: Record<string, string>;
  };
  create(context: unknown): Record<string, (node: unknown) => void>;
}
