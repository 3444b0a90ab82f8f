/** Holds the uploads of one request while it runs. A file is known by the name that `newFile` gives it. */
export interface UploadFolder {
  /** Set if the files could not be stored. None of them can then be opened, but the rest of the form is still read. */
  readonly failure?: Error;
  newFile(): string;
  append(file: string, bytes: Buffer): void;
  /** Stores what has been appended. Undefined if there is nothing to wait for. */
  flush(): Promise<void> | undefined;
  /** The stream outlives the removal of the folder. */
  open(file: string): ReadableStream<Uint8Array>;
  remove(): Promise<void>;
}
