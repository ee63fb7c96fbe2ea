// Generates small programs of macros that call, paste and quote one another in every way, and random
// conditions. Many are not valid, which a preprocessor must notice as well.

import type { Random } from '../support/random.js';

const OBJECTS = ['A', 'B', 'AB', 'E'];
const FUNCTIONS = { F: ['x'], G: ['x', 'y'], V: ['x', '...'], W: ['...'], N: [] } as Record<string, string[]>;
const PLAIN = ['1', 'p', 'q', '+', '-', '"s\\n"', "'c'", '__LINE__'];

function joined(random: Random, pieces: string[]) {
  return pieces
    .map((piece, at) =>
      (/\w$/.test(pieces[at - 1] ?? '') && /^\w/.test(piece)) || random.chance(0.5) ? ` ${piece}` : piece,
    )
    .join('');
}

function text(random: Random, parameters: string[], depth: number, isInGroup = false): string {
  const inner = (inGroup = isInGroup) => text(random, parameters, depth - 1, inGroup);
  const operand = () => random.pick([...parameters, ...parameters, 'A', 'B', 'p']);
  const hasRest = parameters.includes('__VA_ARGS__');
  const piece = () => {
    const kind = random.between(0, 11);
    if (kind < 2) return random.pick(OBJECTS);
    if (kind < 4 && depth > 0) return call(random, inner);
    if (kind < 5) return random.pick(Object.keys(FUNCTIONS));
    if (kind < 6 && depth > 0) return `(${inner()})`;
    if (parameters.length === 0 || kind < 7) return random.pick(PLAIN);
    if (kind < 9) return random.pick(parameters);
    if (kind < 10) return random.chance(0.5) ? `#${random.pick(parameters)}` : `${operand()} ## ${operand()}`;
    if (!hasRest || isInGroup || depth === 0) return random.pick(parameters);
    const group = `__VA_OPT__(${inner(true)})`;
    return random.pick([group, group, `#${group}`, `p ## ${group}`, `${group} ## q`, '(p, ## __VA_ARGS__)']);
  };
  return joined(random, Array.from({ length: random.between(0, 3) }, piece));
}

function call(random: Random, argument: () => string) {
  const [name, parameters] = random.pick(Object.entries(FUNCTIONS));
  const count = parameters.length + (parameters.includes('...') ? random.between(-1, 1) : 0);
  return `${name}(${Array.from({ length: count }, () => argument()).join(',')})`;
}

export function macroProgram(random: Random) {
  const objects = OBJECTS.map((name) => `#define ${name} ${name === 'E' ? '' : text(random, [], 2)}`);
  const functions = Object.entries(FUNCTIONS).map(([name, parameters]) => {
    const names = parameters.map((parameter) => parameter.replace('...', '__VA_ARGS__'));
    return `#define ${name}(${parameters}) ${text(random, names, 2)}`;
  });
  const use = () => call(random, () => text(random, [], 2)) + text(random, [], 1);
  const uses = [`${use()};`, `${use()};`, `QUOTE(${use()});`];
  return [
    ...objects,
    ...functions,
    '#define AS_IS(...) #__VA_ARGS__',
    '#define QUOTE(...) AS_IS(__VA_ARGS__)',
    ...uses,
    '',
  ].join('\n');
}

const VALUES = `0 1 2 7 63 64 0u 1u 3L 010 0b11 0x7fffffffffffffff 0xffffffffffffffff 9223372036854775808u
  'a' '\\377' '\\n' 'ab' L'\\xffff' u'\\xffff' U'z' unknown defined(__GNUC__) __INT_MAX__`.split(/\s+/);
const OPERATORS = '+ - * / % << >> < > <= >= == != & | ^ && ||'.split(' ');

export function condition(random: Random, depth = 3): string {
  if (depth === 0) return random.pick(VALUES);
  const operand = () => condition(random, random.between(0, depth - 1));
  const kind = random.between(0, 7);
  if (kind === 0) return `${random.pick(['-', '~', '!', '+'])} ${operand()}`;
  if (kind === 1) return `${operand()} ? ${operand()} : ${operand()}`;
  const operator = random.pick(OPERATORS);
  const binary = `${operand()} ${operator} ${'/%'.includes(operator) ? `((${operand()}) | 1)` : operand()}`;
  return kind < 5 ? `(${binary})` : binary;
}
