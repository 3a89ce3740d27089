export const safetyMethods = {};
