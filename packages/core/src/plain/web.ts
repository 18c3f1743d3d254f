// The nodes of URLs, headers and binary data. Their classes are the host's, so each is looked up when it is needed.
import { classTag } from "../value/protocol.js";
import { MALFORMED } from "./malformed.js";
import type { Parts } from "./parts.js";

declare const btoa: (binary: string) => string;
declare const atob: (text: string) => string;

type Class = new (from: unknown) => object;

const classNamed = (name: string) => (globalThis as object as Record<string, Class | undefined>)[name];

const BINARY =
  /^(ArrayBuffer|DataView|Buffer|Uint8ClampedArray|(Int|Uint)(8|16|32)Array|Float(16|32|64)Array|Big(Int|Uint)64Array)$/;

/** As many bytes as can safely be the arguments of one call. */
const CHUNK = 8192;

function base64Of(value: object): string {
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  let binary = "";
  for (let i = 0; i < bytes.length; i += CHUNK)
    binary += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return btoa(binary);
}

/** Gives nothing for any other object. That includes a subclass, whose behaviour would be lost. */
export function webParts(value: object): Parts | undefined {
  const tag = classTag(value).slice("[object ".length, -1);
  const { constructor } = value;
  if (tag === "Uint8Array" && constructor === classNamed("Buffer"))
    return ["Bytes", "Buffer", base64Of(value)];
  if (constructor?.name !== tag && constructor !== classNamed(tag)) return undefined;
  if (tag === "URL" || tag === "URLSearchParams") return [tag, String(value)];
  if (tag === "Headers") return [tag, ...[...(value as Iterable<[string, string]>)].flat()];
  return BINARY.test(tag) ? ["Bytes", tag, base64Of(value)] : undefined;
}

function toBytes(name: string, text: string): object {
  const { buffer } = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  if (name === "ArrayBuffer") return buffer;
  if (name !== "Buffer") return made(name, buffer);
  const Buffer = classNamed(name) as { from(buffer: ArrayBuffer): object } | undefined;
  return Buffer ? Buffer.from(buffer) : new Uint8Array(buffer);
}

function made(name: string, from: unknown): object {
  const Class = classNamed(name);
  if (!Class) throw new TypeError(`this host has no ${name}`);
  return new Class(from);
}

function toHeaders(parts: readonly string[]): object {
  const pairs = [];
  for (let i = 0; i < parts.length; i += 2) pairs.push([parts[i], parts[i + 1]]);
  return made("Headers", pairs);
}

/** The value of a node of one of these kinds. The host's constructor may throw. */
export function reviveWeb(kind: "URL" | "URLSearchParams" | "Headers" | "Bytes", parts: unknown[]): unknown {
  if (!parts.every((part) => typeof part === "string")) return MALFORMED;
  const [first = "", second = ""] = parts;
  if (kind === "Bytes") {
    const value = parts.length === 2 && BINARY.test(first) && toBytes(first, second);
    return value && base64Of(value) === second ? value : MALFORMED;
  }
  // Hosts differ in how they normalise a URL, so that one is not compared with what was written.
  if (kind !== "Headers") return parts.length === 1 ? made(kind, first) : MALFORMED;
  return parts.length % 2 === 0 ? toHeaders(parts) : MALFORMED;
}
