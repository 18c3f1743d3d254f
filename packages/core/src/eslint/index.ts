import { noDroppedProgram } from "./no-dropped-program.js";
import { preferAttempt } from "./prefer-attempt.js";
import type { FixingRule, Rule } from "./rule.js";

/** How ESLint names the plugin. */
export const meta = { name: "unapply" };

/** The lint rules. They need the type information of typescript-eslint. */
export const rules: { "no-dropped-program": FixingRule; "prefer-attempt": Rule } = {
  "no-dropped-program": noDroppedProgram,
  "prefer-attempt": preferAttempt,
};

const recommended = {
  name: "unapply/recommended",
  files: ["**/*.{ts,tsx,mts,cts}"],
  plugins: {} as Record<string, { rules: typeof rules }>,
  rules: { "unapply/no-dropped-program": "error" as const, "unapply/prefer-attempt": "warn" as const },
};

/** `recommended` turns every rule on for TypeScript files. */
export const configs = { recommended };

/** The ESLint plugin. */
const plugin = { meta, rules, configs };

// ESLint refuses two different objects under one name, and a user may also list the plugin by hand.
recommended.plugins["unapply"] = plugin;

export default plugin;
