// Lets FormFile.saveAs write to the disk.
import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { Writable } from "node:stream";
import { saveFilesWith } from "../../model/values/form-file.ts";

saveFilesWith(async (path, content) => {
  try {
    await mkdir(dirname(path), { recursive: true });
  } catch (error) {
    await content.cancel();
    throw error;
  }
  await content.pipeTo(Writable.toWeb(createWriteStream(path)) as WritableStream<Uint8Array>);
});
