// What the interpreter is handed: models of the code that it cannot see, a guide to the functions that it
// can, and an observer.
import type { Term } from '../domain/integers/term.js';
import type { Contents } from '../domain/memory/contents.js';
import type { Input } from '../domain/memory/objects.js';
import type { Value, Pointer } from '../domain/memory/values.js';
import type {
  Member,
  Arithmetic,
  Call,
  FunctionDefinition,
  Variable,
  VariableUse,
  Expression,
  Conversion,
  Index,
} from '../semantics/tree.js';
import type { Machine } from './machine.js';

export interface Models {
  /** The result of a call, or null if nothing models it. `interpret` makes the call as if nothing did. */
  call(machine: Machine, call: Call, values: readonly Value[], interpret: () => Value): Value | null;
  /** The value of a `&` that is a library's macro. Null, with nothing evaluated, for any other. */
  masked(machine: Machine, expression: Arithmetic): Value | null;
  /** Whether the call is judged, so that the order of its arguments matters. */
  isChecked(call: Call): boolean;
  /** Whether the function takes the length of the string at this pointer. */
  measures(definition: FunctionDefinition, pointer: Expression): boolean;
  /** Whether the size or the destination of some checked call is read from this member or variable. */
  isSizedBy(lvalue: Member | VariableUse): boolean;
  /** The values of a function's parameters where its caller is not known. */
  parameters(machine: Machine, definition: FunctionDefinition): Value[];
  /** What the rest of the program says of a variable that this unit does not define, or may not change alone. */
  variable(machine: Machine, variable: Variable): VariableFacts | null;
  /** The value of an integer member, if more is known of it than was read. */
  numberIn(machine: Machine, lvalue: Member, address: Pointer, number: Term): Term | null;
  /** The value of an lvalue that holds an unknown pointer, if more is known of it. */
  pointerIn(machine: Machine, lvalue: Expression, address: Pointer, pointer: Pointer): Pointer | null;
}

/** What some function may have done to a variable or a member, which no other may then assume away. */
export type Doubt =
  /** It left the string there without a terminator. */
  | 'open'
  /** It gave the array to the C library to keep. */
  | 'lent'
  /** It made the pointer point to less than its type needs. */
  | 'short';

export interface VariableFacts {
  readonly doubt?: Doubt;
  readonly sizeBytes?: Term;
  /** Set if it never changes. */
  readonly contents?: Contents;
  readonly input?: Input;
}

export interface Guide {
  /** Whether the compilers can be expected to inline it. */
  isInlined(definition: FunctionDefinition): boolean;
  /** Whether its summary is to stand in for it, though it is short enough to follow. */
  prefersSummary?(definition: FunctionDefinition): boolean;
}

/** Looks on, in every turn of a loop. */
export interface Observer {
  converted?(machine: Machine, conversion: Conversion, pointer: Pointer): void;
  indexed?(machine: Machine, element: Index, index: Term): void;
  called?(machine: Machine, call: Call, values: readonly Value[]): void;
  storing?(machine: Machine, lvalue: Expression, address: Pointer, at: Expression): void;
  stored?(machine: Machine, lvalue: Expression, value: Value): void;
  /** Before a statement that begins with this token. */
  reached?(machine: Machine, token: number): void;
  /** At a `return` of the function that the run began in. */
  returning?(machine: Machine, value: Value | null): void;
}

export interface Surroundings {
  readonly models: Models;
  readonly guide: Guide;
  readonly observer: Observer;
}
