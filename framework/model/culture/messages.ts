// Every text that pagebind shows to a visitor. `{0}` is the field's name unless a comment says otherwise.

const basicMessages = {
  /** `{0}` is the text, `{1}` the field. */
  valueNotValidFor: "The value '{0}' is not valid for {1}.",
  /** For a parameter or an element of a list. `{0}` is the text. */
  valueNotValid: "The value '{0}' is not valid.",
  /** For a number that an enum does not have. `{0}` is the text. */
  valueUndefined: "The value '{0}' is invalid.",
  wrongKindFor: "The supplied value is invalid for {0}.",
  wrongKind: "The supplied value is invalid.",
  garbled: "The text of {0} is not in the request's charset. Send UTF-8, or name the charset in Content-Type.",
  notProvided: "A value for the '{0}' parameter or property was not provided.",
  bodyRequired: "A non-empty request body is required.",
  keyOrValueRequired: "A value is required.",
  /** `{0}` is a dictionary's key. */
  keyRepeated: "The key '{0}' appears more than once.",
  number: "The field {0} must be a number.",
  required: "The {0} field is required.",
  stringLength: "The field {0} must be a string with a maximum length of {1}.",
  stringLengthBetween: "The field {0} must be a string with a minimum length of {2} and a maximum length of {1}.",
  minLength: "The field {0} must be a string or array type with a minimum length of '{1}'.",
  maxLength: "The field {0} must be a string or array type with a maximum length of '{1}'.",
  range: "The field {0} must be between {1} and {2}.",
  regularExpression: "The field {0} must match the regular expression '{1}'.",
  compare: "'{0}' and '{1}' do not match.",
  emailAddress: "The {0} field is not a valid e-mail address.",
  phone: "The {0} field is not a valid phone number.",
  url: "The {0} field is not a valid fully-qualified http, https, or ftp URL.",
  creditCard: "The {0} field is not a valid credit card number.",
  allowedValues: "The {0} field must be one of: {1}.",
  fileExtensions: "The {0} field only accepts files with the following extensions: {1}",
  maxFileSize: "The {0} field only accepts files of at most {1} bytes.",
  remote: "'{0}' is invalid.",
  invalid: "The field {0} is invalid.",
  /** `{0}` is the file's name, here and in the next one. */
  keepUpload: "Keep {0}",
  uploadNotKept: "{0} could not be kept. Choose the file again.",
  uploadExpired: "The file for {0} is no longer kept. Choose it again.",
  addRow: "Add",
  removeRow: "Remove",
  moveRowUp: "Move up",
  moveRowDown: "Move down",
  yes: "Yes",
  no: "No",
  sendFailed: "The form could not be sent. What you entered is still here: try again.",
  sendTooLarge: "The form is too large to send. Choose smaller files and try again.",
  sending: "Sending",
};

/** A new message goes here. These are optional in `Messages`, so that an app's whole table stays whole. */
const furtherMessages = {
  atLeast: "The field {0} must be at least {1}.",
  atMost: "The field {0} must be at most {1}.",
  moreThan: "The field {0} must be more than {1}.",
  lessThan: "The field {0} must be less than {1}.",
  /** The text of an option for a value that is not among the choices. `{0}` is the value. */
  notOffered: "{0} (no longer offered)",
  enterAgain: "Enter this again: it is not kept on the page.",
  /** `{0}` is the file's name. */
  chooseAgain: "Choose {0} again: it was not kept.",
  postResumed: "You had to sign in, so this is not saved yet. Check it, and send it again.",
  postLost: "You had to sign in, and what you had entered could not be kept. Enter it again.",
  /** For a post that met an outage, such as a database that is locked or out of reach. */
  interrupted:
    "A fault on our side means that this may not have been saved. What you entered is still here: try again.",
  /** It follows that message where the form itself cannot be shown. */
  reloadToSend: "Reload this page to send it again.",
  /** `{0}` is the path of the sign-in page. */
  postNotKept:
    "This is not saved yet, since you must sign in. Leave this tab open, and sign in at {0} in another. Then send the form again here, or reload if it is not shown.",
  /** `{1}` is the other user's value, or `emptyValue`. */
  changedMeanwhile: "While you were editing, someone else changed {0} to '{1}'. Save again to keep your own.",
  emptyValue: "(nothing)",
  notAChoice: "The {0} field must be one of the listed choices.",
  refresh: "Update",
  nextStep: "Continue",
  previousStep: "Back",
  /** The radio button for none of an optional union's variants. */
  noVariant: "None",
  /** It follows one of the next three, in a form with steps. */
  stepTooLong: "These answers are too long to be kept between the steps. Shorten them, and try again.",
  stepsLost: "The other steps must be filled in again.",
  sealedChanged: "Part of this form has been altered, and cannot be read. Check what is shown, and send it again.",
  sealedExpired: "This form was open for too long, and part of it has expired. Check what is shown, and send it again.",
  sealedForeign: "This form was begun by another user, or in another browser. Check what is shown, and send it again.",
};

export const englishMessages = { ...basicMessages, ...furtherMessages };

export type MessageTable = typeof englishMessages;

/** The table of messages. An app replaces any of them, per culture, with `messages` in `_app.ts`. */
export type Messages = typeof basicMessages & Partial<typeof furtherMessages>;

/** Fills `{0}`, `{1}`, ... in one pass, so braces in a visitor's text stay text. */
export function fill(template: string, values: readonly string[]): string {
  return template.replace(/\{(\d)\}/g, (whole, index: string) => values[Number(index)] ?? whole);
}

/** The start of a text that a message is to quote. A post may have thousands of long values, each quoted twice. */
export const shortened = (text: string, longest = 100): string =>
  text.length > longest ? `${text.slice(0, longest).toWellFormed()}…` : text;
