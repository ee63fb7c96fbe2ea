// The syntax tree. A name is the index of its token, and nothing here has been looked up or typed.

import type { AttributeSyntax, TokenRange } from '../preprocess/tokens.js';

interface Node<Kind extends string> extends TokenRange {
  readonly kind: Kind;
}

/** Tokens that could not be read, taken for one value, statement, member or declaration. */
export type Unread = Node<'unread'>;

export interface Attribute {
  readonly token: number;
  /** `gnu` in `[[gnu::packed]]`. */
  readonly scope: number | null;
  readonly syntax: AttributeSyntax;
  readonly arguments: readonly AttributeArgument[];
  /** Set if it is in truth an unknown word, with any arguments: a type or a macro of a missing header. */
  readonly unread?: TokenRange;
}
export interface AttributeArgument extends TokenRange {
  readonly value: Expression | TypeName | null;
}

export interface Specifiers extends TokenRange {
  /** `typedef`, `extern`, `static`, `auto` or `register`. */
  storage: string | null;
  isThreadLocal: boolean;
  isConstexpr: boolean;
  isInline: boolean;
  /** The token of `_Noreturn`. */
  noreturn: number | null;
  /** Qualifiers and basic type keywords, in their plain spelling. */
  qualifiers: readonly string[];
  words: readonly string[];
  /** More than one is an error. */
  types: readonly TypeSpecifier[];
  /** Those that belong to what is declared, and the `[[…]]` after the type, which belong to the type. */
  attributes: readonly Attribute[];
  typeAttributes: readonly Attribute[];
  alignments: readonly (TypeName | Expression)[];
}

export type TypeSpecifier =
  | RecordSpecifier
  | EnumSpecifier
  | { readonly kind: 'typedefName'; readonly name: number }
  | { readonly kind: 'typeof'; readonly operand: TypeName | Expression; readonly isUnqualified: boolean }
  | { readonly kind: 'atomic'; readonly type: TypeName }
  | { readonly kind: 'bitInt'; readonly width: Expression };

export interface RecordSpecifier extends Node<'record'> {
  readonly keyword: 'struct' | 'union';
  readonly tag: number | null;
  readonly attributes: readonly Attribute[];
  readonly members: readonly (Members | StaticAssertion | Unread | null)[] | null;
}
export interface Members extends Node<'members'> {
  readonly specifiers: Specifiers;
  readonly declarators: readonly MemberDeclarator[];
}
export interface MemberDeclarator {
  readonly declarator: Declarator;
  readonly width: Expression | null;
}

export interface EnumSpecifier extends Node<'enum'> {
  readonly tag: number | null;
  readonly attributes: readonly Attribute[];
  readonly underlying: Specifiers | null;
  readonly enumerators: readonly Enumerator[] | null;
}
export interface Enumerator {
  readonly name: number;
  readonly attributes: readonly Attribute[];
  readonly value: Expression | null;
}

export interface Declarator {
  readonly name: number | null;
  /** In the order that they apply to the specifiers' type: the last one is nearest the name. */
  readonly derivations: readonly Derivation[];
  readonly attributes: readonly Attribute[];
  readonly asmLabel: Strings | null;
}
export type Derivation =
  | {
      readonly kind: 'pointer';
      readonly qualifiers: readonly string[];
      readonly attributes: readonly Attribute[];
    }
  | ArrayDerivation
  | FunctionDerivation
  | { readonly kind: 'attributes'; readonly attributes: readonly Attribute[] };

export interface ArrayDerivation extends Node<'array'> {
  readonly qualifiers: readonly string[];
  /** `'*'` for the unspecified length in a prototype. */
  readonly length: Expression | '*' | null;
}
export interface FunctionDerivation {
  readonly kind: 'function';
  /** Null without a prototype. */
  readonly parameters: readonly Parameter[] | null;
  /** GNU's declarations before a `;`, which let a bound name a later parameter. */
  readonly forward: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly oldStyleNames: readonly number[];
}
export interface Parameter {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}
export interface TypeName extends Node<'typeName'> {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export interface InitDeclarator {
  readonly declarator: Declarator;
  readonly initializer: Initializer | null;
}
export interface Declaration extends Node<'declaration'> {
  readonly specifiers: Specifiers;
  readonly declarators: readonly InitDeclarator[];
}
export interface FunctionDefinition extends Node<'functionDefinition'> {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
  readonly oldStyleDeclarations: readonly Declaration[];
  readonly body: Block;
}
export interface StaticAssertion extends Node<'staticAssertion'> {
  readonly condition: Expression;
  readonly message: Strings | null;
}
export type AnyDeclaration = Declaration | FunctionDefinition | StaticAssertion;

export type Initializer = Expression | InitializerList;
export interface InitializerList extends Node<'list'> {
  readonly items: readonly (Initializer | Designated)[];
}
export interface Designated {
  readonly kind: 'designated';
  readonly designators: readonly Designator[];
  readonly value: Initializer;
}
export type Designator =
  | { readonly kind: 'field'; readonly name: number }
  | { readonly kind: 'index'; readonly first: Expression; readonly last: Expression | null };

export type Leaf = Node<'name' | 'number' | 'character' | 'keyword'>;
export type Strings = Node<'strings'>;
export interface Binary extends Node<'binary' | 'assignment'> {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Choice extends Node<'choice'> {
  readonly condition: Expression;
  readonly whenTrue: Expression | null;
  readonly whenFalse: Expression;
}
export interface Unary extends Node<'prefix' | 'postfix'> {
  readonly operator: string;
  readonly operand: Expression;
}
/** A cast, or a builtin that takes a value and a type. */
export interface ToType extends Node<'cast' | 'vaArg' | 'convertVector' | 'bitCast'> {
  readonly type: TypeName;
  readonly operand: Expression;
}
export interface Measure extends Node<'sizeof' | 'alignof' | 'preferredAlignof'> {
  readonly operand: Expression | TypeName;
}
export interface Subscript extends Node<'subscript'> {
  readonly base: Expression;
  readonly index: Expression;
}
export interface Call extends Node<'call'> {
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}
export interface MemberAccess extends Node<'member'> {
  readonly base: Expression;
  readonly isArrow: boolean;
  readonly name: number;
}
export interface CompoundLiteral extends Node<'compoundLiteral'> {
  readonly type: TypeName;
  readonly list: InitializerList;
}
export interface StatementExpression extends Node<'statements'> {
  readonly body: Block;
}
export interface Association {
  /** Null for `default`. */
  readonly type: TypeName | null;
  readonly value: Expression;
}
export interface GenericSelection extends Node<'generic'> {
  readonly control: Expression | TypeName;
  readonly associations: readonly Association[];
}
export interface OffsetOf extends Node<'offsetof'> {
  readonly type: TypeName;
  readonly path: readonly Designator[];
}
export interface TypesCompatible extends Node<'typesCompatible'> {
  readonly first: TypeName;
  readonly second: TypeName;
}
export interface HasAttribute extends Node<'hasAttribute'> {
  readonly operand: Expression | TypeName;
  readonly attribute: Attribute;
}
export interface LabelAddress extends Node<'labelAddress'> {
  readonly name: number;
}

export type Expression =
  | Unread
  | Leaf
  | Strings
  | Binary
  | Choice
  | Unary
  | ToType
  | Measure
  | Subscript
  | Call
  | MemberAccess
  | CompoundLiteral
  | StatementExpression
  | GenericSelection
  | OffsetOf
  | TypesCompatible
  | HasAttribute
  | LabelAddress;

export interface Block extends Node<'block'> {
  readonly items: readonly BlockItem[];
}
export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface CaseLabel extends Node<'case'> {
  /** Null for `default`. */
  readonly low: Expression | null;
  readonly high: Expression | null;
}
export type Label = CaseLabel | (Node<'label'> & { readonly name: number });
export interface Loop extends Node<'while' | 'do' | 'for'> {
  readonly first: AnyDeclaration | Statement | null;
  readonly condition: Expression | null;
  readonly step: Expression | null;
  readonly body: Statement;
}
/** A statement after a head that could not be read, such as `for_each(list, item)`. */
export interface UnreadLoop extends Node<'unreadLoop'> {
  readonly head: TokenRange;
  readonly body: Statement;
}
export interface AsmOperand {
  readonly value: Expression | null;
  readonly label: number | null;
}
export interface Asm extends Node<'asm'> {
  /** Outputs, inputs, clobbers and labels, as far as they are written. */
  readonly sections: readonly (readonly AsmOperand[])[];
}
export interface Return extends Node<'return'> {
  readonly value: Expression | null;
}

export type Statement =
  | Block
  | Loop
  | Unread
  | UnreadLoop
  | Asm
  | Return
  | Node<'break' | 'continue'>
  | (Node<'labelled'> & { readonly items: readonly (Label | Statement)[] })
  | (Node<'attributed'> & { readonly attributes: readonly Attribute[]; readonly body: Statement })
  | (Node<'if'> & { readonly branches: readonly Branch[]; readonly otherwise: Statement | null })
  | (Node<'switch'> & { readonly branch: Branch })
  | (Node<'goto'> & { readonly name: number })
  | (Node<'computedGoto'> & { readonly address: Expression })
  | (Node<'expression'> & { readonly expression: Expression | null });

export type BlockItem =
  Statement | Label | AnyDeclaration | (Node<'localLabels'> & { readonly names: readonly number[] });
