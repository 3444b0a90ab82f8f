export const FORM = "application/x-www-form-urlencoded";

export const posting = (body, type = FORM, headers = {}) => ({
  method: "POST",
  body,
  headers: { "content-type": type, ...headers },
});

/** Posts, and gives the JSON of the answer, or its status and text if it is a failure. */
export async function post(client, url, body, type = FORM, headers = {}) {
  const response = await client.fetch(url, posting(body, type, headers));
  return response.ok ? response.json() : { status: response.status, text: await response.text() };
}

export const MULTIPART = "multipart/form-data; boundary=b";

/** Each part is its Content-Disposition parameters, its content, and any further headers. */
export function multipart(...parts) {
  const encoded = parts.map(([disposition, content, ...headers]) =>
    Buffer.concat([
      Buffer.from(`--b\r\n${[`Content-Disposition: form-data; ${disposition}`, ...headers].join("\r\n")}\r\n\r\n`),
      Buffer.from(content),
      Buffer.from("\r\n"),
    ]),
  );
  return Buffer.concat([...encoded, Buffer.from("--b--\r\n")]);
}

/** A body with no Content-Length, that arrives in pieces of this size. */
export function inPieces(bytes, size) {
  let at = 0;
  return new ReadableStream({
    pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += size))) : stream.close()),
  });
}
