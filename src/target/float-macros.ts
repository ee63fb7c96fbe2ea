// The macros behind <float.h>: one row of limits for each floating format.

import type { FloatFormat, FloatName, GccPort, Target } from './target.js';

type Macro = readonly [name: string, body: string];

const COUNTS = ['MANT_DIG', 'DIG', 'DECIMAL_DIG', 'MIN_EXP', 'MAX_EXP', 'MIN_10_EXP', 'MAX_10_EXP'];
const VALUES = ['MAX', 'MIN', 'EPSILON', 'DENORM_MIN'];

/** In the order of `COUNTS` and `VALUES`. Each value has the digits that it takes to be exact. */
const LIMITS: Readonly<Record<FloatFormat, { counts: readonly number[]; values: readonly string[] }>> = {
  binary16: {
    counts: [11, 3, 5, -13, 16, -4, 4],
    values: ['6.5504e+4', '6.103515625e-5', '9.765625e-4', '5.9604644775390625e-8'],
  },
  binary32: {
    counts: [24, 6, 9, -125, 128, -37, 38],
    values: ['3.40282347e+38', '1.17549435e-38', '1.19209290e-7', '1.40129846e-45'],
  },
  binary64: {
    counts: [53, 15, 17, -1021, 1024, -307, 308],
    values: [
      '1.7976931348623157e+308',
      '2.2250738585072014e-308',
      '2.2204460492503131e-16',
      '4.9406564584124654e-324',
    ],
  },
  x87: {
    counts: [64, 18, 21, -16381, 16384, -4931, 4932],
    values: [
      '1.18973149535723176502e+4932',
      '3.36210314311209350626e-4932',
      '1.08420217248550443401e-19',
      '3.64519953188247460253e-4951',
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
      '1.79769313486231580793728971405301e+308',
      '2.00416836000897277799610805135016e-292',
      '4.94065645841246544176568792868221e-324',
      '4.94065645841246544176568792868221e-324',
    ],
  },
};

function addLimits(macros: Macro[], prefix: string, suffix: string, format: FloatFormat): void {
  const { counts, values } = LIMITS[format];
  counts.forEach((count, index) =>
    macros.push([`__${prefix}_${COUNTS[index]}__`, count < 0 ? `(${count})` : `${count}`]),
  );
  values.forEach((value, index) => macros.push([`__${prefix}_${VALUES[index]}__`, value + suffix]));
  if (format !== 'double-double') macros.push([`__${prefix}_NORM_MAX__`, values[0] + suffix]);
  for (const trait of ['DENORM', 'INFINITY', 'QUIET_NAN']) macros.push([`__${prefix}_HAS_${trait}__`, '1']);
}

export function floatMacros(target: Target, gcc: GccPort | null): Macro[] {
  const macros: Macro[] = [
    ['__FLT_RADIX__', '2'],
    ['__DECIMAL_DIG__', `${LIMITS[target.longDouble].counts[COUNTS.indexOf('DECIMAL_DIG')]}`],
  ];
  addLimits(macros, 'FLT', 'F', 'binary32');
  addLimits(macros, 'DBL', '', 'binary64');
  addLimits(macros, 'LDBL', 'L', target.longDouble);
  if (!gcc) return macros;

  const interchange: Partial<Record<FloatName, FloatFormat>> = {
    _Float16: 'binary16',
    _Float32: 'binary32',
    _Float64: 'binary64',
    _Float32x: 'binary64',
    _Float64x: target.longDouble === 'x87' ? 'x87' : 'binary128',
    _Float128: 'binary128',
  };
  for (const name of ['_Float32', '_Float64', '_Float32x', ...gcc.floats] as const) {
    const width = name.slice('_Float'.length);
    const format = interchange[name];
    if (format) addLimits(macros, `FLT${width.toUpperCase()}`, `F${width}`, format);
  }
  return macros;
}
