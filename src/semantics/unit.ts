// One translation unit, read and typed: all that sizes, checks and layouts start from.

import type { Layouts } from '../layout/layouts.js';
import type { Tokens } from '../preprocess/tokens.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Dialect } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import type { Attribute, RecordDefinition, Type } from '../types/type.js';
import type { Expression, FunctionDefinition, SizeQuery, Variable } from './tree.js';

/** One declaration as it was written. A name that is declared again has one of these each time. */
export interface Declaration {
  readonly kind:
    'function' | 'variable' | 'parameter' | 'field' | 'typedef' | 'struct' | 'union' | 'enum' | 'enumerator';
  readonly name: string;
  readonly token: number;
  readonly type: Type;
  /** The name that the linker sees. Null if it is mangled, or there is no linkage. */
  readonly symbol: string | null;
  /** Those written on it, then those that it inherits. */
  readonly attributes: readonly Attribute[];
}

export interface Unit {
  readonly target: Target;
  readonly dialect: Dialect;
  readonly tokens: Tokens;
  readonly layouts: Layouts;
  /** Those of the preprocessor, the parser and the type checker. */
  readonly diagnostics: readonly Diagnostic[];
  /** False if an error kept some code from being read, so that `mayChange` and its kin may miss a use. */
  readonly isComplete: boolean;
  /** The functions defined outside system headers, nested ones too, in source order. */
  readonly functions: readonly FunctionDefinition[];
  /** The names, as tokens, of the static functions in headers that are not among those, as nothing uses them. */
  readonly unreadFunctions: readonly number[];
  /** Variables of static storage declared outside system headers, in source order. */
  readonly variables: readonly Variable[];
  /** Size queries outside any function. */
  readonly queries: readonly SizeQuery[];
  /** Each `sizeof` outside system headers whose operand is a record or an array of records. */
  readonly sizeofUses: readonly { readonly type: Type; readonly token: number }[];
  /** The missing or guessed headers before a token, as `<a.h>` or `"a.h"`, the likeliest to declare the name first. */
  headersFor(unknownName: string, token?: number): readonly string[];
  /** The complete records, in source order. */
  records(withSystemHeaders: boolean): readonly RecordDefinition[];
  /** The declarations of these names, in any file. With no names, the main file's. In source order. */
  declarations(names: readonly string[]): readonly Declaration[];
  /** Reads a type name, such as `struct card`, at the end of the file. Throws an InputError. */
  readType(text: string): Type;
  /** Reads an expression at the end of the file or of a function's body. Arrays decay. Throws an InputError. */
  readExpression(text: string, inside: FunctionDefinition | null): Expression;
}
