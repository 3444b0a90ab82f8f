export const SAMPLES = [
  ["/Samples/Places", "Repeated keys", "Several fields of one name fill a string[]."],
  ["/Samples/Addresses", "A list with no prefix", "[0].City and [0].Country fill a list parameter."],
  ["/Samples/Headers", "Headers", "A class bound from the request's headers."],
  ["/Samples/Sources", "The order of sources", "Form, then route, then query; defaults and optional parameters."],
  ["/Samples/Mixed", "Four sources, one model", "Route, query, header and form together."],
  ["/Samples/Bind", "Bind", "Another prefix, and a list of the members that may be set."],
  ["/Samples/RawForm", "The raw form", "Every key and value, as it was posted."],
  ["/Samples/Binders", "Custom binders", "Comma-separated ids, and a binder for a whole type."],
  ["/Samples/Fetch", "Posting with fetch", "JSON and FormData reach the same model."],
  ["/Samples/German", "A form in German", "Numbers, dates and messages follow the culture."],
  ["/Samples/Api", "The products API", "JSON and XML, described by OpenAPI."],
] as const;
