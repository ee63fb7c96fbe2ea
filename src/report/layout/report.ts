// A layout as plain data: the JSON of `objsize layout`, the library's result, and all that the
// tables and pictures are made from. Sizes are bytes unless they are named bits.

import type { Span } from '../../layout/holes.js';
import type { Compiler } from '../../target/dialect.js';

export type { Span };

export interface MemberReport extends Span {
  /** Null for an unnamed bit-field or an anonymous record. */
  readonly name: string | null;
  readonly type: string;
  /** As C, such as `char name[8]` or `int ready : 1`. */
  readonly declaration: string;
  readonly bitField: boolean;
  /** It is meant to reach past the record: a last `[]`, `[0]` or `[1]`, or one that is marked so. */
  readonly openEnded: boolean;
  /** The inside of a record that is expanded. Offsets still count from the outermost record. */
  readonly members?: readonly MemberReport[];
  readonly holes?: readonly Span[];
  /** It would be expanded, but the report has reached its limit of rows or of depth. */
  readonly cut?: true;
}

/** One order of a record's members. */
export interface Arrangement {
  readonly size: number;
  /** The bytes that no direct member touches. */
  readonly padding: number;
  readonly members: readonly MemberReport[];
  /** The tail padding is the last of them. */
  readonly holes: readonly Span[];
}

export interface RecordReport extends Arrangement {
  readonly name: string;
  readonly target: string;
  /** Whose rules were followed. */
  readonly compiler: Compiler;
  readonly kind: 'struct' | 'union';
  readonly align: number;
  readonly cacheLine: number;
  readonly file: string;
  readonly line: number;
  /** Whether `name` means this record at the end of the file. */
  readonly nameable: boolean;
  /** If asked for: the smallest order, which is the written one where nothing can be saved. */
  readonly reordered?: Arrangement & { readonly source: string };
}

export interface LayoutOptions {
  /** Such as `struct card`, a typedef or a bare tag. The default is every record defined in the file. */
  readonly types?: readonly string[];
  /** Add the records of included headers. */
  readonly all?: boolean;
  /** Show the members of nested records. Those of a record with no name are always shown. */
  readonly expand?: boolean;
  readonly reorder?: boolean;
  /** In bytes. The default is the target's. */
  readonly cacheLine?: number;
  readonly sort?: 'source' | 'waste' | 'size' | 'name';
}
