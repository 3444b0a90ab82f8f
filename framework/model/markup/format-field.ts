// A format can change what text means: 10 is sixteen in {0:X}, and a tenth in {0:P}. So a hidden field names it.

/** A stored format: the field's value is this, and then the format. */
export const FORMAT_VERSION = "v1.";

/** The format that changes nothing. It tells the browser script that the server takes a currency's symbol too. */
export const PLAIN_FORMAT = "{0}";
