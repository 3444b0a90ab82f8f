/** Holds kept uploads between requests. Ids are random, and safe as file names and object keys. */
export interface UploadStore {
  /** Stores a file, which may be dropped after `expires`. False means that there is no room. */
  put(id: string, content: ReadableStream<Uint8Array>, file: { size: number; expires: Date }): Promise<boolean>;
  /** Undefined if the file is gone. */
  get(id: string): Promise<ReadableStream<Uint8Array> | undefined>;
  /** Does nothing if the file is gone. */
  delete(id: string): Promise<void>;
}
