import { noDroppedProgram } from "./no-dropped-program.js";
import { preferAttempt } from "./prefer-attempt.js";
import type { FixingRule, Rule } from "./rule.js";

/**
 * How ESLint names the plugin.
 *
 * @example
 * import { meta } from "unapply/eslint";
 * meta.name // => "unapply"
 */
export const meta = {
  /** The start of each rule's name in a configuration. */
  name: "unapply",
};

/**
 * The lint rules. They need the type information of typescript-eslint.
 *
 * @example
 * import { rules } from "unapply/eslint";
 * Object.keys(rules) // => ["no-dropped-program", "prefer-attempt"]
 */
export const rules: {
  /** Reports a program that is made and then dropped, for want of `yield*`. */
  "no-dropped-program": FixingRule;
  /** Reports a `catch` that expects to see an operation's failure. */
  "prefer-attempt": Rule;
} = {
  "no-dropped-program": noDroppedProgram,
  "prefer-attempt": preferAttempt,
};

const recommended = {
  name: "unapply/recommended",
  files: ["**/*.{ts,tsx,mts,cts}"],
  plugins: {} as Record<string, { rules: typeof rules }>,
  rules: { "unapply/no-dropped-program": "error" as const, "unapply/prefer-attempt": "warn" as const },
};

/**
 * Ready-made configurations, for `extends` in eslint.config.js.
 *
 * @example
 * import { configs } from "unapply/eslint";
 * configs.recommended.rules // => { "unapply/no-dropped-program": "error", "unapply/prefer-attempt": "warn" }
 */
export const configs = {
  /** Turns every rule on for TypeScript files. */
  recommended,
};

/**
 * The ESLint plugin.
 *
 * @example
 * import unapply from "unapply/eslint";
 * // A part of eslint.config.js that turns on just one rule.
 * const config = { plugins: { unapply }, rules: { "unapply/prefer-attempt": "error" } };
 */
const plugin = {
  /** The same as the export `meta`. */
  meta,
  /** The same as the export `rules`. */
  rules,
  /** The same as the export `configs`. */
  configs,
};

// ESLint refuses two different objects under one name, and a user may also list the plugin by hand.
recommended.plugins["unapply"] = plugin;

export default plugin;
