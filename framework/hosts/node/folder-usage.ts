// Who has how much in the folder of kept uploads, and whether there is room for more.

/** Even an empty file takes room, so that the cap bounds their number too. */
const SMALLEST_FILE = 4096;
/** Anyone can become a new anonymous visitor by dropping a cookie, so the rest is saved for those who have signed in. */
const ANONYMOUS_SHARE = 0.75;

export interface Stored {
  readonly size: number;
  readonly sender?: string;
  readonly isSignedIn?: boolean;
}

export class FolderUsage {
  readonly files = new Map<string, Stored>();
  readonly #bySender = new Map<string | undefined, number>();
  #total = 0;

  /** A sender never holds more than they leave free, so nobody can take the last of the room. */
  hasRoomFor({ size, sender, isSignedIn }: Stored, maxBytes: number): boolean {
    const free = maxBytes * (isSignedIn ? 1 : ANONYMOUS_SHARE) - this.#total - size;
    return (this.#bySender.get(sender) ?? 0) + size <= free;
  }

  add(id: string, file: Stored): void {
    this.remove(id);
    this.files.set(id, file);
    this.#count(file, 1);
  }

  remove(id: string): void {
    const file = this.files.get(id);
    if (file) this.#count(file, -1);
    this.files.delete(id);
  }

  #count({ size, sender }: Stored, sign: 1 | -1): void {
    const bytes = sign * Math.max(size, SMALLEST_FILE);
    const held = (this.#bySender.get(sender) ?? 0) + bytes;
    this.#total += bytes;
    if (held > 0) this.#bySender.set(sender, held);
    else this.#bySender.delete(sender);
  }
}
