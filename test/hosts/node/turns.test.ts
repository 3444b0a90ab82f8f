import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { nodeListener } from "../../../framework/hosts/node/listen.ts";
import { CONNECTION } from "../../../framework/server/http/bindings.ts";

test("requests that arrive together keep their own bodies, and the context that a tracer gave them", async () => {
  const trace = new AsyncLocalStorage();
  const listener = nodeListener(async (_, bindings) => {
    let body = "";
    await bindings[CONNECTION].readBody((chunk) => void (body += chunk));
    return new Response(`<${trace.getStore()} ${body}>`);
  });
  const server = createServer((incoming, outgoing) => trace.run(incoming.url, listener, incoming, outgoing));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());

  const numbers = Array.from({ length: 100 }, (_, i) => 100 + i);
  const head = (n, more = "") => `POST /${n} HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n${more}\r\n`;
  const socket = connect(server.address().port, "127.0.0.1");
  socket.write(`${numbers.map((n) => head(n) + n).join("")}${head("late", "Connection: close\r\n")}a`);
  await once(socket, "readable");
  socket.write("bc");
  expect((await text(socket)).match(/<.*?>/g)).toEqual([...numbers.map((n) => `</${n} ${n}>`), "</late abc>"]);
});
