// The functions that the generated parser calls, each named after a rule or a case of grammar.ohm.
// Each takes the values of that sequence, then the cursor and the sequence's first token.

export * from './attributes.js';
export * from './declarations.js';
export * from './declarators.js';
export * from './expressions.js';
export * from './specifiers.js';
export * from './statements.js';
export * from './unread.js';
