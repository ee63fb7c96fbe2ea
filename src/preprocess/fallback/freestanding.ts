export const FREESTANDING: Readonly<Record<string, () => string>> = {};
