export const CULTURES = ["en-US", "de-DE", "fr-FR", "de-CH", "ar-EG", "fa-IR", "th-TH"];
