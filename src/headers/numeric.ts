// The library's headers for mathematics and for printing integers.

import { defines, each, type HeaderTexts } from './writing.js';

const OF_ONE = `acos asin atan cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 expm1 log log10 log1p log2
  logb cbrt fabs sqrt erf erfc lgamma tgamma ceil floor nearbyint rint round trunc`;
const OF_TWO = 'atan2 hypot pow fmod remainder copysign nextafter fdim fmax fmin';
const COMPLEX_OF_ONE = 'cacos casin catan ccos csin ctan ccosh csinh ctanh cexp clog csqrt conj cproj';

/** Declares the function for each floating type. `T` stands for the type, and `@` for the name. */
function forEachReal(names: string, declaration: string): string {
  const declare = (name: string, type: string): string =>
    declaration.replaceAll('T', type).replace('@', name);
  return each(names, (name) =>
    [declare(`${name}f`, 'float'), declare(name, 'double'), declare(`${name}l`, 'long double')].join('\n'),
  );
}

const math = (): string => `
${defines('HUGE_VAL=__builtin_huge_val() HUGE_VALF=__builtin_huge_valf() HUGE_VALL=__builtin_huge_vall()')}
${defines('INFINITY=__builtin_inff() NAN=__builtin_nanf("")')}
${defines('E=2.718281828459045235 LOG2E=1.442695040888963407 LOG10E=0.4342944819032518277', 'M_')}
${defines('LN2=0.6931471805599453094 LN10=2.302585092994045684 PI=3.141592653589793238', 'M_')}
${defines('PI_2=1.570796326794896619 PI_4=0.7853981633974483096 1_PI=0.3183098861837906715', 'M_')}
${defines('2_PI=0.6366197723675813431 SQRT2=1.414213562373095049 SQRT1_2=0.7071067811865475244', 'M_')}
${each('isnan isinf isfinite isnormal signbit', (name) => `#define ${name}(x) __builtin_${name}(x)`)}
${each('greater greaterequal less lessequal lessgreater unordered', (name) => `#define is${name}(x, y) __builtin_is${name}(x, y)`)}
${forEachReal(OF_ONE, 'T @(T);')}
${forEachReal(OF_TWO, 'T @(T, T);')}
${forEachReal('ldexp scalbn', 'T @(T, int);')}
${forEachReal('frexp', 'T @(T, int *);')}
${forEachReal('modf', 'T @(T, T *);')}
${forEachReal('remquo', 'T @(T, T, int *);')}
${forEachReal('fma', 'T @(T, T, T);')}
${forEachReal('nan', 'T @(const char *);')}
${forEachReal('ilogb', 'int @(T);')}
${forEachReal('lrint lround', 'long @(T);')}
${forEachReal('llrint llround', 'long long @(T);')}
`;

const complex = (): string => `
${defines('complex=_Complex _Complex_I=1.0iF I=_Complex_I')}
${forEachReal(COMPLEX_OF_ONE, 'T _Complex @(T _Complex);')}
${forEachReal('cabs carg cimag creal', 'T @(T _Complex);')}
${forEachReal('cpow', 'T _Complex @(T _Complex, T _Complex);')}
`;

/** The conversions for one width, such as `PRIu64`, given the macros that hold its length modifiers. */
function conversions(width: string, printed: string, scanned = printed): string {
  return `${each('d i o u x X', (letter) => `#define PRI${letter}${width} ${printed} "${letter}"`)}
${each('d i o u x', (letter) => `#define SCN${letter}${width} ${scanned} "${letter}"`)}`;
}

const inttypes = (): string => `
#include <stdint.h>
#if defined __LP64__
${defines('__PRI_POINTER="l" __PRI_MAX="l"')}
#elif defined _WIN64
${defines('__PRI_POINTER="ll" __PRI_MAX="ll"')}
#elif defined __wasm__
${defines('__PRI_POINTER="l" __PRI_MAX="ll"')}
#else
${defines('__PRI_POINTER= __PRI_MAX="ll"')}
#endif
#ifdef __APPLE__
#define __PRI_64 "ll"
#else
#define __PRI_64 __PRI_MAX
#endif
#if (defined __OBJSIZE_NEWLIB && !defined __clang__) || __SIZEOF_INT__ < 4
#define __PRI_32 "l"
#else
#define __PRI_32
#endif
#if defined __linux__ && !defined __OBJSIZE_MUSL
#define __PRI_FAST __PRI_POINTER
#else
#define __PRI_FAST
#endif
${each('8 LEAST8 FAST8', (width) => conversions(width, '', '"hh"'))}
${each('16 LEAST16', (width) => conversions(width, '', '"h"'))}
${each('32 LEAST32', (width) => conversions(width, '__PRI_32'))}
${each('FAST16 FAST32', (width) => conversions(width, '__PRI_FAST'))}
${each('64 LEAST64 FAST64', (width) => conversions(width, '__PRI_64'))}
${conversions('MAX', '__PRI_MAX')}
${conversions('PTR', '__PRI_POINTER')}
typedef struct { intmax_t quot, rem; } imaxdiv_t;
imaxdiv_t imaxdiv(intmax_t, intmax_t);
intmax_t imaxabs(intmax_t), strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);
`;

export const NUMERIC: HeaderTexts = { 'math.h': math, 'complex.h': complex, 'inttypes.h': inttypes };
