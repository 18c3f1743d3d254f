// The tests in test/hosts have the other schema libraries.
import { Invalid, Valid, validate, validateAsync } from "unapply";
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

test("validateAsync waits for a schema's checks, and takes a synchronous schema too", async () => {
  const schema = z.object({ name: z.string().refine(async (name) => name !== "root", "taken") });
  expect(await validateAsync(schema, { name: "ada" })).toStrictEqual(Valid({ name: "ada" }));
  expect(await validateAsync(schema, { name: "root" })).toStrictEqual(
    Invalid({ message: "taken", path: ["name"] }),
  );
  expect(await validateAsync(z.number(), 1)).toStrictEqual(Valid(1));
});

test("validateAsync rejects with what a check throws, and for what is no schema", async () => {
  const broken = { "~standard": { version: 1, validate: () => Promise.reject(new Error("offline")) } };
  await expect(validateAsync(broken, 1)).rejects.toThrow("offline");
  await expect(validateAsync({}, 1)).rejects.toThrow("validateAsync: expected a Standard Schema");
});
