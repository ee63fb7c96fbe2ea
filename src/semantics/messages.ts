// Everything that the type checker can say. `{0}` and `{1}` stand for the words given with a report.

import type { Severity } from '../source/diagnostic.js';

type Row = readonly [severity: Severity, code: string, message: string, help?: string];

export const MESSAGES = {
  notAnalysed: ['note', 'not-analysed', "function '{0}' was not analysed"],
  tooManyErrors: ['error', 'limit', 'there are more errors than the limit of {0}; the rest was not read'],
  unlistedErrors: ['error', 'limit', 'there are more errors than the limit of {0}; the rest are not listed'],
  needsUnknown: ['error', 'undeclared', "this needs '{0}', which could not be read"],
  tooDeep: ['error', 'limit', 'nesting is deeper than the limit of {0} levels'],
  tooLarge: ['error', 'limit', '{0} is too large: the limit for an object on this target is {1} bytes'],
  tooManyEntries: ['error', 'limit', 'nested ranges in this initializer exceed the limit of {0} entries'],

  undeclared: ['error', 'undeclared', "'{0}' is not declared"],
  undeclaredLabel: ['error', 'undeclared', "label '{0}' is used but not defined"],
  undeclaredTag: ['error', 'undeclared', "'{0}' is not defined"],
  implicitDeclaration: [
    'warning',
    'implicit-declaration',
    "function '{0}' is called without a declaration",
    'include the header that declares it',
  ],
  noMember: ['error', 'undeclared', "'{0}' has no member named '{1}'"],
  redefinition: ['error', 'redefinition', "'{0}' is defined twice"],
  differentKind: ['error', 'redefinition', "'{0}' is declared again as a different kind of thing"],
  conflictingTypes: ['error', 'conflicting-types', "'{0}' is declared as '{1}', but was '{2}' before"],
  duplicateCase: ['error', 'redefinition', 'this case is already handled in the same switch'],

  badLiteral: ['error', 'literal', '{0} is not a valid literal'],
  mixedStrings: ['error', 'literal', 'strings of different encodings cannot be joined'],
  notConstant: ['error', 'not-constant', '{0} must be an integer constant'],
  staticAssertion: ['error', 'static-assert', 'static assertion failed: {0}'],
  misplaced: ['error', 'misplaced', '{0} cannot stand outside {1}'],

  badSpecifiers: ['error', 'type', "'{0}' does not name a type"],
  invalidType: ['error', 'type', '{0}'],
  notOnTarget: ['error', 'type', "'{0}' does not exist on this target"],
  incomplete: ['error', 'type', "{0} has the incomplete type '{1}'"],
  negativeLength: ['error', 'type', 'the length of an array cannot be negative, and this one is {0}'],
  badWidth: ['error', 'type', "a bit-field of type '{0}' cannot be {1} bits wide"],
  badAlignment: ['error', 'type', 'an alignment must be a power of two up to {1}, and {0} is not'],
  needsInitializer: ['error', 'type', "'{0}' needs an expression as its initializer to take its type from"],
  notAParameter: ['error', 'type', "'{0}' is not a parameter of this function"],
  wrongOperand: ['error', 'type', "{0} cannot be applied to '{1}'"],
  wrongOperands: ['error', 'type', "'{0}' cannot be applied to '{1}' and '{2}'"],
  notConvertible: ['error', 'type', "'{0}' cannot be converted to '{1}'"],
  notAnLvalue: ['error', 'type', '{0} needs an object, and this is only a value'],
  readOnly: ['error', 'type', "an object of type '{0}' cannot be assigned to"],
  argumentCount: ['error', 'type', '{0} takes {1}, but is given {2}'],
  noAssociation: ['error', 'type', "_Generic has no case for '{0}'"],
  badDesignator: ['error', 'type', "this designator names nothing in '{0}'"],
  badSizeType: ['error', 'size-type', "the second argument of '{0}' must be a constant from 0 to 3"],

  unknownAttribute: ['warning', 'unknown-attribute', "unknown attribute '{0}' has no effect"],
  misspeltAttribute: [
    'warning',
    'unknown-attribute',
    "unknown attribute '{0}' has no effect; did you mean '{1}'?",
  ],
  attributeOnType: [
    'warning',
    'attribute-position',
    "'{0}' applies to a declaration, but here it stands on a type and has no effect",
    'it belongs at the start of the declaration, or right after the declared name',
  ],
  attributeSubject: ['warning', 'attribute-position', "'{0}' has no effect on {1}: it applies to {2}"],
  attributeArguments: ['error', 'attribute-arguments', "attribute '{0}' takes {1}"],
  unknownMode: ['error', 'attribute-arguments', "mode '{0}' is unknown, or does not fit '{1}'"],
  badVector: ['error', 'attribute-arguments', "a vector of {0} bytes cannot be made of '{1}'"],
  badPreferredName: [
    'error',
    'preferred-name',
    "preferred_name needs a typedef of '{0}' itself, without qualifiers, and '{1}' is not one",
  ],
  misplacedTail: [
    'error',
    'variable-length-array',
    "'variable_length_array' applies only to the last member of a struct, which must be an array; {0}",
  ],

  overloadPrototype: ['error', 'overload', "overloadable function '{0}' needs a prototype"],
  overloadMarkMissing: [
    'error',
    'overload',
    "this redeclaration of '{0}' must repeat the 'overloadable' attribute",
  ],
  overloadMarkAdded: [
    'error',
    'overload',
    "'{0}' was first declared without 'overloadable', so this redeclaration cannot have it",
  ],
  secondTransparent: [
    'error',
    'overload',
    "only one overload of '{0}' may be transparent, and '{1}' already is",
    "mark this one 'overloadable'",
  ],
  noOverload: ['error', 'overload', "no overload of '{0}' takes ({1})"],
  ambiguousOverload: [
    'error',
    'overload',
    "the call of '{0}' with ({1}) is ambiguous: several overloads fit equally well",
  ],

  pastArray: ['warning', 'array-bounds', 'index {0} is past the end of {1}, which has {2}'],
  beforeArray: ['warning', 'array-bounds', 'index {0} is before the start of {1}'],
  tailCopied: [
    'warning',
    'overallocated',
    "{1} '{0}' by value loses its over-allocated tail",
    'use a pointer, or memcpy with the real size',
  ],
  tailInArray: [
    'warning',
    'overallocated',
    "an array of '{0}' leaves no room for each element's over-allocated tail",
    'use an array of pointers',
  ],
  tailStepped: [
    'warning',
    'overallocated',
    "pointer arithmetic on '{0}' steps by its declared size and ignores its over-allocated tail",
    'step a char pointer by the real size',
  ],
} as const satisfies Record<string, Row>;

export type MessageName = keyof typeof MESSAGES;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
