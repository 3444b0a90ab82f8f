// The optional browser script: validation as the user types, and enhanced posts for <form data-enhance>.
import { enhanceForms } from "./browser/enhance.ts";
import { validateForms } from "./browser/validate.ts";

validateForms();
enhanceForms();
