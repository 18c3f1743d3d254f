// The little of HTTP that both servers need.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { Try } from "unapply";

type Reply = readonly [status: number, body: unknown];

interface Request {
  /** As in "POST /orders". */
  readonly route: string;
  readonly headers: IncomingMessage["headers"];
  /** Undefined unless the body is JSON. */
  readonly body: unknown;
  /** Aborts if the client leaves before it has its reply. */
  readonly signal: AbortSignal;
}

const MAX_BODY = 100_000;

/** The body, or undefined if it is too long. */
async function textOf(message: IncomingMessage): Promise<string | undefined> {
  let text = "";
  for await (const chunk of message.setEncoding("utf8")) if (text.length <= MAX_BODY) text += chunk;
  return text.length <= MAX_BODY ? text : undefined;
}

/** Serves JSON on loopback. Port 0 means any that is free. */
export async function serve(port: number, handle: (request: Request) => Promise<Reply>) {
  async function replyTo(message: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    try {
      const text = await textOf(message);
      if (text === undefined) return [413, { error: "TooLarge" }];
      const body = Try.of((): unknown => JSON.parse(text)).getOrElse(() => undefined);
      return await handle({
        route: `${message.method} ${message.url}`,
        headers: message.headers,
        body,
        signal,
      });
    } catch (error) {
      // A client may leave. Clean-up that then fails is another error, and is reported.
      if (error !== signal.reason && error !== message.errored) console.error(error);
      return [500, { error: "Internal" }];
    }
  }

  const server = createServer(async (message, response) => {
    const client = new AbortController();
    response.on("close", () => client.abort(new Error("the client has gone")));
    const [status, body] = await replyTo(message, client.signal);
    response.writeHead(status, { "content-type": "application/json" }).end(`${JSON.stringify(body)}\n`);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === "object" ? address?.port : port}`,
    close: () => once(server.close(), "close"),
  };
}
