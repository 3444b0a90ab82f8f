// The names that pagebind's own fields have in a form. They are stored formats, since a page may stay open across a
// release. A prefix or a suffix is joined to the name of the control or property that the field is about.

/** The antiforgery token, under ASP.NET's name for it. */
export const TOKEN_FIELD = "__RequestVerificationToken";

/** A button that does not save, such as one that adds a row. Its value is a command: see `command.ts`. */
export const COMMAND_FIELD = "__Row";

/** The form's culture, and which of the page's forms it is: see `form-field.ts`. */
export const FORM_FIELD = "__Form";

/** Names a control that posts a decimal point whatever the culture, as a number input does. ASP.NET has it too. */
export const INVARIANT_FIELD = "__Invariant";

/** The answers of the steps that the page does not show, sealed. A long value is spread over several of these. */
export const STEPS_FIELD = "__Steps";

/** What a control stands for while the user leaves it alone: see `shown-field.ts`. */
export const SHOWN_PREFIX = "__Shown.";

/** The format that a control's text is in: see `format-field.ts`. */
export const FORMAT_PREFIX = "__Format.";

/** What a `@TrackChanges` property held when the form was first shown, sealed. */
export const ORIGINAL_PREFIX = "__Original.";

/** The checkbox that keeps a file from an earlier post. Its value is the file's ticket. */
export const KEPT_SUFFIX = ".__Kept";

/** Whether a name is one of these that stand by themselves. It is asked of every entry, so it looks at two characters. */
export const isReserved = (name: string): boolean => name.charCodeAt(0) === 95 && name.charCodeAt(1) === 95;
