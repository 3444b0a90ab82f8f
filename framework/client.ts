// The optional browser script: validation as the user types, and enhanced posts for <form data-enhance>.
import { enhanceForms } from "./browser/enhanced/enhance.ts";
import { validateForms } from "./browser/validation/validate.ts";

validateForms();
enhanceForms();
