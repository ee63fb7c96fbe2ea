// A target is a row of data. Later stages read its fields and never ask for its name.

export type IntegerRank = 'bool' | 'char' | 'short' | 'int' | 'long' | 'long long' | '__int128';

export type FloatName =
  | '_Float16'
  | '__bf16'
  | 'float'
  | 'double'
  | 'long double'
  | '_Float32'
  | '_Float64'
  | '_Float128'
  | '_Float32x'
  | '_Float64x'
  | '_Decimal32'
  | '_Decimal64'
  | '_Decimal128';

export interface Scalar {
  readonly sizeBytes: number;
  /** As a member of a struct, and as `_Alignof` gives it. */
  readonly alignBytes: number;
}

export interface Target {
  readonly triple: string;
  readonly system: 'linux' | 'darwin' | 'windows' | 'none';
  readonly scalars: Readonly<Record<IntegerRank | FloatName | 'pointer', Scalar>>;
  readonly charIsSigned: boolean;
  /** The rank of `size_t` and `ptrdiff_t`. */
  readonly sizeRank: IntegerRank;
  readonly wchar: { readonly rank: IntegerRank; readonly signed: boolean };
  /** What `aligned` without an argument means. */
  readonly biggestAlignBytes: number;
  /** `__builtin_va_list`: a pointer, or a struct of this size, alone or in an array of one. */
  readonly vaList: Scalar & { readonly shape: 'pointer' | 'struct' | 'array' };
}
