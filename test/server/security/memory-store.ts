/** An app's own UploadStore. */
export function memoryStore() {
  const blobs = new Map();
  return {
    blobs,
    put: async (id, content) => Boolean(blobs.set(id, await new Response(content).blob())),
    get: async (id) => blobs.get(id)?.stream(),
    delete: async (id) => void blobs.delete(id),
  };
}
