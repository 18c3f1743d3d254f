// The tests in test/hosts have the other schema libraries.
import { Invalid, Valid, validate } from "unapply";
import { expect, test } from "vitest";
import { z } from "zod";

test("gives the output, or every issue with its path", () => {
  const schema = z.array(z.string("no text").trim());
  expect(validate(schema, [" a "])).toStrictEqual(Valid(["a"]));
  expect(validate(schema, [1, "a", 2])).toStrictEqual(
    Invalid({ message: "no text", path: [0] }, { message: "no text", path: [2] }),
  );
  expect(validate(z.undefined(), undefined)).toStrictEqual(Valid(undefined));
});

test("a failure without issues is still an Invalid with an error", () => {
  const schema = { "~standard": { version: 1, vendor: "test", validate: () => ({ issues: [] }) } };
  expect(validate(schema, 1)).toStrictEqual(Invalid({ message: "The schema refused the value", path: [] }));
});

test.each([undefined, null, 1, {}, { "~standard": {} }])("refuses %j as a schema", (schema) => {
  expect(() => validate(schema, 1)).toThrow("validate: expected a Standard Schema, got");
});
