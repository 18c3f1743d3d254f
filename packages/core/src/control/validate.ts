import { mismatch, misuse } from "../value/errors.js";
import { invalid, Valid, type Validated } from "./validated.js";

/**
 * One thing that a schema found wrong. `path` has the keys that lead to it, and is empty for the value itself.
 *
 * @example
 * const line = ({ path, message }: SchemaIssue) => `${path.join(".")}: ${message}`;
 * line({ path: ["users", 0], message: "Required" }) // => "users.0: Required"
 */
export interface SchemaIssue {
  /** What is wrong, in the schema's words. */
  readonly message: string;
  /** The keys that lead to the part that is wrong. Empty for the value itself. */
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

function verdictOf(operation: string, schema: StandardSchema<unknown>, value: unknown) {
  const standard = schema?.["~standard"];
  if (typeof standard?.validate !== "function")
    throw mismatch(operation, "expected a Standard Schema", schema);
  return standard.validate(value);
}

function toValidated<A>(result: StandardResult): Validated<SchemaIssue, A> {
  if (!result.issues) return Valid(result.value as A);
  const issues = Array.from(result.issues, plainIssue);
  return invalid(issues.length > 0 ? issues : [{ message: "The schema refused the value", path: [] }]);
}

/**
 * What a Standard Schema, such as one of Zod, Valibot or ArkType, makes of `value`: its output, or every issue.
 * An asynchronous schema is a TypeError: use `validateAsync`.
 *
 * @example
 * const check = (value: unknown) => (value ? { value } : { issues: [{ message: "Required" }] });
 * const schema = { "~standard": { version: 1, validate: check } } as const; // Or a schema from such a library.
 * validate(schema, "Ada") // => Valid("Ada")
 * validate(schema, "") // => Invalid({ message: "Required", path: [] })
 */
export function validate<A>(schema: StandardSchema<A>, value: unknown): Validated<SchemaIssue, A> {
  const result = verdictOf("validate", schema, value);
  if ("then" in result) {
    // Nobody else can handle its rejection, which would end the process.
    result.then(undefined, () => {});
    const cause = "it is asynchronous, or one of its checks threw; use validateAsync";
    throw misuse(new TypeError(`validate: the schema answered with a promise: ${cause}`, { cause: result }));
  }
  return toValidated(result);
}

/**
 * `validate` for any schema, asynchronous or not. It rejects with what a check throws.
 *
 * @example
 * const check = async (value: unknown) => (value === "root" ? { issues: [{ message: "Taken" }] } : { value });
 * const schema = { "~standard": { version: 1, validate: check } } as const; // Or a schema from Zod or the like.
 * await validateAsync(schema, "root") // => Invalid({ message: "Taken", path: [] })
 */
export async function validateAsync<A>(
  schema: StandardSchema<A>,
  value: unknown,
): Promise<Validated<SchemaIssue, A>> {
  return toValidated(await verdictOf("validateAsync", schema, value));
}
