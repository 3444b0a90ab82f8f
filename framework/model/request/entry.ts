import type { Culture } from "../culture/culture.ts";
import type { FormFile } from "../values/form-file.ts";

export type Source = "form" | "route" | "query" | "header" | "body";

/** One value that a request carries. */
export interface Entry {
  readonly key: string;
  readonly text: string;
  readonly source: Source;
  /** The culture that its text is written in. */
  culture: Culture;
  readonly file?: FormFile;
  /** Set for an upload kept from an earlier post. It has no `file` if that has expired. */
  readonly kept?: boolean;
  /** Set if its bytes were not in the charset that the request named. */
  readonly garbled?: boolean;
  /** Set for a JSON number or boolean. */
  readonly unquoted?: boolean;
  /** Set if it stands for what an untouched control showed. `text` is then that value's, and not what was posted. */
  readonly untouched?: {
    readonly holds: "value" | "nothing" | "no elements";
    /** Undefined if the control posted nothing. */
    readonly posted: Entry | undefined;
  };
}
