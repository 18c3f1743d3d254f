// Code as the end of a link: deflated, in base64. It follows a `#`, so no server sees it.
const FORMAT = "deflate-raw";
const MAX_BYTES = 500_000;

export async function encode(code) {
  const deflated = new Blob([code]).stream().pipeThrough(new CompressionStream(FORMAT));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects if the text is damaged, or unpacks to more than an editor should be given. */
export async function decode(text) {
  let size = 0;
  const limit = new TransformStream({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError(`The code is over ${MAX_BYTES} bytes.`);
      output.enqueue(chunk);
    },
  });
  const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(FORMAT));
  return new Response(inflated.pipeThrough(limit)).text();
}
