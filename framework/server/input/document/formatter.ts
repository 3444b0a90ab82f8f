/** Reads or writes bodies of a media type of the app's own. It is listed under `formatters` in `_app.ts`. */
export interface Formatter {
  /** Such as "text/csv". */
  mediaType: string;
  /** Gives objects, arrays and strings, which then bind as JSON would. If it throws, the answer is a 400. */
  read?(body: { readonly bytes: Uint8Array; text(): string }): unknown;
  /** Called with a handler's result when `Accept` asks for this type. */
  write?(value: unknown): string | Uint8Array;
}

export const isJson = (type: string): boolean => /^(application|text)\/(.+\+)?json$/.test(type);
export const isXml = (type: string): boolean => /^(application|text)\/(.+\+)?xml$/.test(type);
