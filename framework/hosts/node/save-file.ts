// Lets FormFile.saveAs write to the disk.
import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { Writable } from "node:stream";
import { saveFilesWith } from "../../model/values/form-file.ts";
import { IS_WORKER } from "../runtime.ts";

async function save(path: string, content: ReadableStream<Uint8Array>): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
  } catch (error) {
    await content.cancel();
    throw error;
  }
  await content.pipeTo(Writable.toWeb(createWriteStream(path)) as WritableStream<Uint8Array>);
}

if (!IS_WORKER) saveFilesWith(save);
