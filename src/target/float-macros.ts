// The macros behind <float.h>: one row of limits for each floating format.

import type { FloatFormat, FloatName, GccPort, Macro, Target } from './target.js';

const COUNTS = ['MANT_DIG', 'DIG', 'DECIMAL_DIG', 'MIN_EXP', 'MAX_EXP', 'MIN_10_EXP', 'MAX_10_EXP'];
const VALUES = ['MAX', 'MIN', 'EPSILON', 'DENORM_MIN'];

/** In the order of `COUNTS` and `VALUES`. The values have gcc's 36 digits. */
const LIMITS: Readonly<Record<FloatFormat, { counts: readonly number[]; values: readonly string[] }>> = {
  binary16: {
    counts: [11, 3, 5, -13, 16, -4, 4],
    values: [
      '6.55040000000000000000000000000000000e+4',
      '6.10351562500000000000000000000000000e-5',
      '9.76562500000000000000000000000000000e-4',
      '5.96046447753906250000000000000000000e-8',
    ],
  },
  binary32: {
    counts: [24, 6, 9, -125, 128, -37, 38],
    values: [
      '3.40282346638528859811704183484516925e+38',
      '1.17549435082228750796873653722224568e-38',
      '1.19209289550781250000000000000000000e-7',
      '1.40129846432481707092372958328991613e-45',
    ],
  },
  binary64: {
    counts: [53, 15, 17, -1021, 1024, -307, 308],
    values: [
      '1.79769313486231570814527423731704357e+308',
      '2.22507385850720138309023271733240406e-308',
      '2.22044604925031308084726333618164062e-16',
      '4.94065645841246544176568792868221372e-324',
    ],
  },
  x87: {
    counts: [64, 18, 21, -16381, 16384, -4931, 4932],
    values: [
      '1.18973149535723176502126385303097021e+4932',
      '3.36210314311209350626267781732175260e-4932',
      '1.08420217248550443400745280086994171e-19',
      '3.64519953188247460252840593361941982e-4951',
    ],
  },
  binary128: {
    counts: [113, 33, 36, -16381, 16384, -4931, 4932],
    values: [
      '1.18973149535723176508575932662800702e+4932',
      '3.36210314311209350626267781732175260e-4932',
      '1.92592994438723585305597794258492732e-34',
      '6.47517511943802511092443895822764655e-4966',
    ],
  },
  'double-double': {
    counts: [106, 31, 33, -968, 1024, -291, 308],
    values: [
      '1.79769313486231580793728971405301199e+308',
      '2.00416836000897277799610805135016205e-292',
      '4.94065645841246544176568792868221372e-324',
      '4.94065645841246544176568792868221372e-324',
    ],
  },
};

const DECIMAL_DIG = COUNTS.indexOf('DECIMAL_DIG');

/** The limits of gcc's decimal types: their width, suffix, digits and largest exponent. */
const DECIMAL_TYPES = [
  [32, 'DF', 7, 96],
  [64, 'DD', 16, 384],
  [128, 'DL', 34, 6144],
] as const;

/** clang gives only the digits that it takes to be exact. */
function rounded(value: string, digits: number): string {
  const [mantissa, exponent] = value.replace('.', '').split('e');
  const kept = `${BigInt(mantissa.slice(0, digits)) + (mantissa[digits] >= '5' ? 1n : 0n)}`;
  return `${kept[0]}.${kept.slice(1)}e${exponent}`;
}

function limits(
  prefix: string,
  format: FloatFormat,
  spell: (value: string, digits: number) => string,
): Macro[] {
  const { counts, values } = LIMITS[format];
  const constants = values.map((value) => spell(value, counts[DECIMAL_DIG]));
  const macros: Macro[] = [
    ...counts.map((count, index): Macro => [
      `__${prefix}_${COUNTS[index]}__`,
      count < 0 ? `(${count})` : `${count}`,
    ]),
    ...constants.map((constant, index): Macro => [`__${prefix}_${VALUES[index]}__`, constant]),
    [`__${prefix}_HAS_DENORM__`, '1'],
    [`__${prefix}_HAS_INFINITY__`, '1'],
    [`__${prefix}_HAS_QUIET_NAN__`, '1'],
  ];
  return format === 'double-double' ? macros : [...macros, [`__${prefix}_NORM_MAX__`, constants[0]]];
}

function doubleFormat({ scalars }: Target): FloatFormat {
  return scalars.double.sizeBytes === 4 ? 'binary32' : 'binary64';
}

export function clangFloatMacros(target: Target): Macro[] {
  const { longDouble } = target;
  return [
    ['__DECIMAL_DIG__', '__LDBL_DECIMAL_DIG__'],
    ...limits('FLT', 'binary32', (value, digits) => `${rounded(value, digits)}F`),
    ...limits('DBL', doubleFormat(target), rounded),
    ...limits('LDBL', longDouble, (value, digits) => `${rounded(value, digits)}L`),
  ];
}

export function gccFloatMacros(target: Target, gcc: GccPort, version: number): Macro[] {
  const { longDouble } = target;
  const formats: Partial<Record<FloatName, FloatFormat>> = {
    _Float16: 'binary16',
    _Float32: 'binary32',
    _Float64x: longDouble === 'x87' ? 'x87' : 'binary128',
    _Float128: 'binary128',
  };
  const typeLimits = (prefix: string, format: FloatFormat, before: string, after: string): Macro[] => [
    ...limits(prefix, format, (value) => before + value + after),
    [`__${prefix}_IS_IEC_60559__`, format === 'double-double' ? '0' : version < 13 ? '2' : '1'],
  ];
  return [
    ['__DECIMAL_DIG__', `${LIMITS[longDouble].counts[DECIMAL_DIG]}`],
    ...typeLimits('FLT', 'binary32', '', 'F'),
    ...typeLimits('DBL', doubleFormat(target), '((double)', 'L)'),
    ...typeLimits('LDBL', longDouble, '', 'L'),
    ...(['_Float32', '_Float64', '_Float32x', ...gcc.floats] as const).flatMap((name) => {
      const width = name.slice('_Float'.length);
      return typeLimits(`FLT${width.toUpperCase()}`, formats[name] ?? 'binary64', '', `F${width}`);
    }),
    ...(gcc.hasDecimals ? decimalMacros() : []),
  ];
}

function decimalMacros(): Macro[] {
  return DECIMAL_TYPES.flatMap(([width, suffix, digits, exponent]): Macro[] => [
    [`__DEC${width}_MANT_DIG__`, `${digits}`],
    [`__DEC${width}_MIN_EXP__`, `(${2 - exponent})`],
    [`__DEC${width}_MAX_EXP__`, `${exponent + 1}`],
    [`__DEC${width}_MIN__`, `1E${1 - exponent}${suffix}`],
    [`__DEC${width}_MAX__`, `9.${'9'.repeat(digits - 1)}E${exponent}${suffix}`],
    [`__DEC${width}_EPSILON__`, `1E${1 - digits}${suffix}`],
    [`__DEC${width}_SUBNORMAL_MIN__`, `0.${'0'.repeat(digits - 2)}1E${1 - exponent}${suffix}`],
  ]);
}
