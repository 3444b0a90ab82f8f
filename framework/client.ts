// The optional browser script: validation as the user types, and enhanced posts for <form data-enhance>.
import { enhanceForms } from "./client/enhance.ts";
import { validateForms } from "./client/validate.ts";

validateForms();
enhanceForms();
