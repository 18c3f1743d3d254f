import { mismatch, misuse } from "../value/errors.js";
import { invalid, Valid, type Validated } from "./validated.js";

/** One thing that a schema found wrong. `path` has the keys that lead to it, and is empty for the value itself. */
export interface SchemaIssue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

type StandardIssue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

type StandardResult =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

/** The part of version 1 of Standard Schema that we use. */
type StandardSchema<A> = {
  readonly "~standard": {
    readonly version: 1;
    readonly validate: (value: unknown) => StandardResult | PromiseLike<StandardResult>;
    readonly types?: { readonly output: A } | undefined;
  };
};

const plainIssue = ({ message, path = [] }: StandardIssue): SchemaIssue => ({
  message,
  path: Array.from(path, (step) => (typeof step === "object" ? step.key : step)),
});

/**
 * What a Standard Schema, such as one of Zod, Valibot or ArkType, makes of `value`: its output, or every issue.
 * An asynchronous schema is a TypeError.
 */
export function validate<A>(schema: StandardSchema<A>, value: unknown): Validated<SchemaIssue, A> {
  const standard = schema?.["~standard"];
  if (typeof standard?.validate !== "function")
    throw mismatch("validate", "expected a Standard Schema", schema);

  const result = standard.validate(value);
  if ("then" in result) {
    // Nobody else can handle its rejection, which would end the process.
    result.then(undefined, () => {});
    const cause = "it is asynchronous, or one of its checks threw";
    throw misuse(new TypeError(`validate: the schema answered with a promise: ${cause}`, { cause: result }));
  }
  if (!result.issues) return Valid(result.value as A);
  const issues = Array.from(result.issues, plainIssue);
  return invalid(issues.length > 0 ? issues : [{ message: "The schema refused the value", path: [] }]);
}
