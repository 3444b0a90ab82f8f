export const applications = { stored: undefined, draft: undefined };
