// Plays a case's steps against a server and reduces the last response to a comparable answer.
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { canonicalUrl, outline, parse, submission } from "./html.mjs";
import { inlineCode } from "./inline.mjs";

const BOUNDARY = "----boundary7MA4YWxk";

function multipart(parts) {
  const encoded = parts.map(({ name, value = "", filename, headers = [] }) => {
    const disposition = `Content-Disposition: form-data; name="${name}"${filename === undefined ? "" : `; filename="${filename}"`}`;
    return `--${BOUNDARY}\r\n${[disposition, ...headers].join("\r\n")}\r\n\r\n${value}\r\n`;
  });
  return `${encoded.join("")}--${BOUNDARY}--\r\n`;
}

function contentOf(step) {
  if (step.form !== undefined) return ["application/x-www-form-urlencoded", step.form];
  if (step.json !== undefined) return ["application/json", step.json];
  if (step.xml !== undefined) return ["application/xml", step.xml];
  if (step.parts !== undefined) return [`multipart/form-data; boundary=${BOUNDARY}`, multipart(step.parts)];
  return [];
}

function send(origin, step, cookies) {
  const [type, text] = contentOf(step);
  const body = text === undefined ? undefined : Buffer.from(text, step.encoding ?? "utf8");
  const headers = {
    ...(body && { "Content-Type": type, "Content-Length": body.length }),
    ...(cookies.size > 0 && { Cookie: [...cookies].map(([name, value]) => `${name}=${value}`).join("; ") }),
    ...step.headers,
  };
  const options = {
    path: step.url,
    method: step.method ?? (body ? "POST" : "GET"),
    headers,
    agent: false,
    signal: AbortSignal.timeout(15_000),
  };
  return new Promise((resolve, reject) => {
    request(origin, options, (response) =>
      buffer(response).then(
        (bytes) => resolve({ status: response.statusCode, headers: response.headers, text: bytes.toString() }),
        reject,
      ),
    )
      .on("error", reject)
      .end(body);
  });
}

function keepCookies(response, cookies) {
  for (const line of response.headers["set-cookie"] ?? []) {
    const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
    if (value) cookies.set(name, value);
    else cookies.delete(name);
  }
}

/** Null, undefined and absent members count as one. */
function withoutNulls(value) {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== null)
      .map(([name, member]) => [name, withoutNulls(member)]),
  );
}

function answerOf({ status, headers, text }) {
  if (headers.location) return { status, location: canonicalUrl(headers.location) };
  if (status !== 200 || text === "") return { status };
  const type = headers["content-type"] ?? "";
  if (type.includes("json")) return { status, ...withoutNulls(JSON.parse(text)) };
  if (type.includes("html")) return { status, html: [...outline(parse(text)), ...inlineCode(text)] };
  const download = /^attachment;.*?filename="?([^";]+)/.exec(headers["content-disposition"] ?? "")?.[1];
  return { status, text, ...(download && { download }) };
}

export async function play(origin, steps) {
  const cookies = new Map();
  let response;
  let url;
  for (let step of steps) {
    if (step.submit) {
      const { action, form } = submission(parse(response.text), step.submit);
      step = { url: action || url, form, headers: step.headers };
    } else if (step.follow) {
      if (!response.headers.location) throw new Error(`Expected a redirect, got ${response.status}.`);
      step = { url: response.headers.location };
    }
    if (step.forgetCookies) cookies.clear();
    else {
      url = step.url;
      response = await send(origin, step, cookies);
      keepCookies(response, cookies);
    }
  }
  return answerOf(response);
}
