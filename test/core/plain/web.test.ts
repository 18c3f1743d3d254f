import fc from "fast-check";
import { fromPlain, toPlain } from "unapply";
import { assertEqual } from "unapply/testing";
import { expect, test } from "vitest";

const throughJson = (value) => fromPlain(JSON.parse(JSON.stringify(toPlain(value)))).getOrThrow();
const opened = (node) => fromPlain({ unapply: 1, value: [0], nodes: [node] });

test.each([
  [new URL("https://example.com/a?b=1#c"), ["URL", "https://example.com/a?b=1#c"]],
  [new URLSearchParams("a=1&a=é"), ["URLSearchParams", "a=1&a=%C3%A9"]],
  [
    new Headers([
      ["Set-Cookie", "a"],
      ["Accept", "*/*"],
      ["Set-Cookie", "b"],
    ]),
    ["Headers", "accept", "*/*", "set-cookie", "a", "set-cookie", "b"],
  ],
  [Uint8Array.of(9, 1, 255, 9).subarray(1, 3), ["Bytes", "Uint8Array", "Af8="]],
  [Uint16Array.of(1), ["Bytes", "Uint16Array", "AQA="]],
  [Buffer.from("hi"), ["Bytes", "Buffer", "aGk="]],
  [Uint8Array.of(1).buffer, ["Bytes", "ArrayBuffer", "AQ=="]],
  [new DataView(Uint8Array.of(0, 1).buffer, 1), ["Bytes", "DataView", "AQ=="]],
])("is stored, and comes back as its own class (%#)", (value, node) => {
  expect(toPlain(value).nodes).toEqual([node]);
  const back = opened(node).getOrThrow();
  expect(back.constructor).toBe(value.constructor);
  assertEqual(back, value);
});

test("every typed array comes back", () => {
  const arrays = [fc.int8Array, fc.uint8ClampedArray, fc.int32Array, fc.float64Array, fc.bigUint64Array];
  fc.assert(
    fc.property(fc.oneof(...arrays.map((each) => each())), (array) => {
      expect(throughJson(array)).toStrictEqual(array);
    }),
  );
});

test("a million bytes come back", () => {
  const bytes = Buffer.alloc(1e6, "ÿ\u0000x", "latin1");
  expect(bytes.equals(throughJson(bytes))).toBe(true);
});

test.each([
  [["URL", "no scheme"]],
  [["URL"]],
  [["URLSearchParams", 1]],
  [["Headers", "a"]],
  [["Headers", "a b", "c"]],
  [["Bytes", "Function", "AQ=="]],
  [["Bytes", "Uint16Array", "AQ=="]],
  [["Bytes", "Uint8Array", "A Q"]],
  [["Bytes", "Uint8Array", "*"]],
])("%j is a Left", (node) => {
  expect(opened(node).left.message).toContain("fromPlain: at nodes[0]: ");
});

test("headers that differ are told apart", () => {
  expect(() => assertEqual(new Headers({ a: "1" }), new Headers({ a: "2" }))).toThrow('"a: 1" and "a: 2"');
});
