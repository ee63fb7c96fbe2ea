// The typed tree: what a function means, with names resolved and every conversion spelled out.
// An lvalue that stands where a value is needed is read there; no node marks the read.

import type { TokenRange } from '../preprocess/tokens.js';
import type { Attribute, Field, FunctionType, RuntimeLength, Type } from '../types/type.js';

export type Linkage = 'none' | 'internal' | 'external';

/** One variable, shared by all of its declarations. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  /** Thread-local variables count as static. */
  readonly storage: 'automatic' | 'static';
  readonly linkage: Linkage;
  type: Type;
  attributes: readonly Attribute[];
  initializer: Initializer | null;
  /** False if the unit has only `extern` declarations of it. */
  isDefined: boolean;
  /** Somewhere it, or a part of it, is assigned, has its address taken, decays outside a subscript, or is an `asm` operand. */
  mayChange: boolean;
  /** It has a symbol name of its own choice, which another variable may have too. */
  hasAsmLabel?: boolean;
  /** It is reached in a way that the tree does not show, as through an `alias`. */
  isExposed?: boolean;
  /** For a parameter that is declared as an array, its bound. */
  declaredLength?: number;
  token: number;
}

/** One function (or one overload), shared by all of its declarations. */
export interface FunctionEntity {
  readonly kind: 'function';
  readonly name: string;
  readonly linkage: Linkage;
  type: FunctionType;
  /** Those of all its declarations. `_Noreturn` is here as `noreturn`. */
  attributes: readonly Attribute[];
  /** Null if it has no body here, or one with an error. */
  readonly definition: FunctionDefinition | null;
  /** Named other than as the callee of a call, or in an `alias` or `cleanup` attribute. */
  isAddressTaken: boolean;
  token: number;
}

export interface FunctionDefinition extends TokenRange {
  readonly entity: FunctionEntity;
  readonly parameters: readonly Variable[];
  readonly body: Block;
  /** Every call and size query in the body, but for those in operands that are never evaluated. */
  readonly calls: readonly Call[];
  readonly queries: readonly SizeQuery[];
  /** Labels whose address is taken with `&&`. */
  readonly addressedLabels: readonly Label[];
  /** For a nested function, the variables of enclosing functions that it names. */
  readonly captures: readonly Variable[];
  readonly nestedFunctions: readonly FunctionDefinition[];
  readonly isInline: boolean;
}

/** Designators are resolved to offsets. A later entry overrides an earlier one, and the rest is zero. */
export interface Initializer {
  readonly entries: readonly InitializerEntry[];
  /** What the initializer adds to the type's size by filling a flexible array member. */
  readonly flexibleBytes: number;
}

export interface InitializerEntry {
  readonly offsetBits: number;
  /** A scalar, a record copied whole, or an array filled from a `string` node. */
  readonly type: Type;
  readonly widthBits: number | null;
  readonly value: Expression;
  /** From a range designator: the entry stands `count` times. */
  readonly repeat: { readonly count: number; readonly strideBytes: number } | null;
}

interface Node<Kind extends string> extends TokenRange {
  readonly kind: Kind;
  readonly type: Type;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** Any integer constant expression, folded: literals, enumerators, `sizeof`, `offsetof` and operators on them. */
export interface IntegerConstant extends Node<'integer'> {
  readonly value: bigint;
}
export interface FloatConstant extends Node<'float'> {
  readonly value: number;
}
/** An lvalue of array type. `__func__` is one too. */
export interface StringLiteral extends Node<'string'> {
  /** The elements, without the closing zero. */
  readonly units: readonly number[];
}
export interface VariableUse extends Node<'variable'> {
  readonly variable: Variable;
}
export interface FunctionUse extends Node<'function'> {
  readonly entity: FunctionEntity;
}
/** `p->m` is a member of a `deref`. Each anonymous record on the way has a node of its own. */
export interface Member extends Node<'member'> {
  readonly base: Expression;
  readonly field: Field;
}
/** `pointer[index]`, whichever way round it was written. An array operand is a `decay`. */
export interface Index extends Node<'index'> {
  readonly pointer: Expression;
  readonly index: Expression;
}
export interface Indirection extends Node<'deref' | 'address' | 'decay'> {
  readonly operand: Expression;
}
export interface Conversion extends Node<'convert'> {
  readonly operand: Expression;
  readonly isExplicit: boolean;
}
export interface Unary extends Node<'unary'> {
  readonly operator: '-' | '~' | '!';
  readonly operand: Expression;
}
/** Both operands have the node's type, but for the right one of a shift. */
export interface Arithmetic extends Node<'arithmetic'> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}
/** A pointer plus or minus an integer of any type, in elements. */
export interface PointerStep extends Node<'step'> {
  readonly operator: '+' | '-';
  readonly pointer: Expression;
  readonly index: Expression;
}
/** The operands of a `distance` are pointers; a `comma` has the value of its right one. */
export interface Pair extends Node<'distance' | 'comma' | 'and' | 'or'> {
  readonly left: Expression;
  readonly right: Expression;
}
/** Both operands are pointers, or have one arithmetic type. */
export interface Comparison extends Node<'compare'> {
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Conditional extends Node<'conditional'> {
  readonly condition: Expression;
  /** Null for `a ?: b`. */
  readonly whenTrue: Expression | null;
  readonly whenFalse: Expression;
}
export interface Assignment extends Node<'assign'> {
  readonly target: Expression;
  readonly value: Expression;
}
/** `a += b` and its kin. `++` and `--` have the operand 1. */
export interface Update extends Node<'update'> {
  readonly operator: ArithmeticOperator;
  readonly target: Expression;
  readonly operand: Expression;
  /** The type that the operation is done in: the target's own for a pointer. */
  readonly operationType: Type;
  readonly isPostfix: boolean;
}
export interface Call extends Node<'call'> {
  /** The function called by name, a builtin too, with overloads resolved. Else null. */
  readonly entity: FunctionEntity | null;
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}
/** `__builtin_object_size` or `__builtin_dynamic_object_size`. */
export interface SizeQuery extends Node<'sizeQuery'> {
  /** A pointer, as written: arrays have decayed, and it is not converted to `void *`. */
  readonly operand: Expression;
  readonly sizeType: 0 | 1 | 2 | 3;
  readonly isDynamic: boolean;
}
export interface CompoundLiteral extends Node<'compoundLiteral'> {
  readonly initializer: Initializer;
  readonly storage: 'automatic' | 'static';
}
/** `({ … })`: the statements, then the value of the last one if it is an expression. */
export interface StatementExpression extends Node<'statements'> {
  readonly body: Block;
  readonly value: Expression | null;
}
/** `sizeof` of a variable-length array. */
export interface RuntimeSizeof extends Node<'runtimeSizeof'> {
  readonly measured: Type;
}
/**
 * What has a type but no model of its value: `va_arg`, `&&label`, vector and complex operations,
 * `__builtin_constant_p` of a non-constant. Its operands are evaluated; any lvalue among them may be changed.
 */
export interface Opaque extends Node<'opaque'> {
  readonly construct: string;
  readonly operands: readonly Expression[];
  /** Set if it stands for code that could not be read: the name at fault. */
  readonly unknownName?: string;
  /** It stands for where unread code jumps to, which is no test that the build decides. */
  readonly isJumpTest?: boolean;
}

export type Expression =
  | IntegerConstant
  | FloatConstant
  | StringLiteral
  | VariableUse
  | FunctionUse
  | Member
  | Index
  | Indirection
  | Conversion
  | Unary
  | Arithmetic
  | PointerStep
  | Pair
  | Comparison
  | Conditional
  | Assignment
  | Update
  | Call
  | SizeQuery
  | CompoundLiteral
  | StatementExpression
  | RuntimeSizeof
  | Opaque;

export interface Label {
  readonly name: string;
}
/** `default` has no range. The ends are converted to the switch's promoted type. */
export interface Case {
  readonly kind: 'case';
  readonly range: { readonly low: bigint; readonly high: bigint } | null;
}
/** Labels and cases are statements of their own, in front of the one that they mark. */
export interface Block {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}
/** A whole `else if` chain, so that its length costs no depth. */
export interface If {
  readonly kind: 'if';
  readonly branches: readonly { readonly condition: Expression; readonly body: Statement }[];
  readonly otherwise: Statement | null;
}
/** All three loops. The first clause of a `for` stands before it, in a block. */
export interface Loop extends TokenRange {
  readonly kind: 'loop';
  readonly condition: Expression | null;
  readonly step: Expression | null;
  readonly body: Statement;
  readonly testsFirst: boolean;
}
export interface Switch {
  readonly kind: 'switch';
  readonly value: Expression;
  readonly body: Statement;
  readonly cases: readonly Case[];
}
export interface Asm extends TokenRange {
  readonly kind: 'asm';
  readonly outputs: readonly Expression[];
  readonly inputs: readonly Expression[];
  readonly labels: readonly Label[];
}

export type Statement =
  | Block
  | If
  | Loop
  | Switch
  | Case
  | Asm
  | { readonly kind: 'expression'; readonly expression: Expression }
  /** An automatic variable comes to life, and its initializer runs. */
  | { readonly kind: 'declare'; readonly variable: Variable }
  /** A variable-length array's bound is evaluated, before the declaration that holds it. */
  | { readonly kind: 'bound'; readonly length: RuntimeLength; readonly value: Expression }
  | { readonly kind: 'label'; readonly label: Label }
  | { readonly kind: 'goto'; readonly label: Label }
  | { readonly kind: 'computedGoto'; readonly address: Expression }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'return'; readonly value: Expression | null };
