// Turns a recipe into C, by nesting each shape in the hole of the one before.
//
// A shape is `file-scope items --- statements`, or only statements, with choices (see choices.ts) and these marks:
//
//   @to, @n            The promise that is handed down: @n bytes fit at @to. Before a guard, @n is at least 8.
//   @to, @s            Behind a string guard instead: the string @s fits at @to.
//   @T, @worse         The type of that count or string, and a value that breaks the promise
//   @next{to: …; n: …} The hole, with what changes in the promise. With `ok: …` it holds only if that test does.
//   @params, @args     The inputs that inner shapes need, for a helper to pass on
//   input TYPE $name;  An input. TYPE may be `text` or `flag`; `input stream;` and `input colon;` have no name.
//   @N, @K, @text(N-1) The program's size, a number from 1 to 3, and a literal of that length
//   @U, @S             An unsigned and a signed integer type
//   $name              A name that is made unique
//   FENCE(member);     Only in the executed build: a write to this member is a fault

import { Random } from '../../support/random.js';
import { choose, hasFlaws } from './choices.js';
import { layOut } from './layout.js';
import { ORIGINS } from './origins.js';
import type { Input } from './origins.js';
import { templateOf } from './recipe.js';
import type { Recipe, Stage } from './recipe.js';

export interface Program {
  recipe: Recipe;
  /** No wrong alternative was chosen. */
  isCorrect: boolean;
  inputs: Input[];
  /** The lines of each top-level item, with `$` still before each name. */
  items: string[][];
  /** How the harness enters it. */
  call: string;
}

type Bindings = Record<string, string | undefined>;

const UNSIGNED_TYPES = ['size_t', 'size_t', 'unsigned', 'unsigned', 'unsigned short', 'unsigned char'];
const SIGNED_TYPES = ['int', 'int', 'int', 'long', 'short', 'signed char'];
const INPUT_TYPES: Bindings = { text: 'const char *', flag: 'int' };
const HOLE = /@next(?:\{([^}]*)\})?/;

function instantiate(stage: Stage, size: number) {
  const random = new Random(stage.seed);
  const marks: Bindings = {
    N: `${size}`,
    K: `${random.between(1, 3)}`,
    U: random.pick(UNSIGNED_TYPES),
    S: random.pick(SIGNED_TYPES),
  };
  return choose(templateOf(stage), random, stage.isFlawed)
    .replace(/@([NKUS])\b/g, (_, mark) => marks[mark]!)
    .replace(/@text\((N?)([-+]?\d*)\)/g, (_, base, more) => {
      const length = (base ? size : 0) + Number(more);
      return `"${'abcdefghij'.repeat(10).slice(0, length)}"`;
    });
}

/** Keeps each stage's `$names` apart from those of the others, and from every plain word. */
function renameApart(texts: string[]) {
  const taken = new Set([
    'main',
    'entry',
    'accept',
    'rename',
    ...(texts.join(' ').match(/(?<![$@\w])\w+/g) ?? []),
  ]);
  return texts.map((text) => {
    const names = new Map<string, string>();
    return text.replace(/\$(\w+)/g, (_, name) => {
      if (!names.has(name)) {
        let unique = name;
        for (let suffix = 2; taken.has(unique); suffix++) unique = `${name}${suffix}`;
        taken.add(unique);
        names.set(name, unique);
      }
      return `$${names.get(name)}`;
    });
  });
}

function asOperand(expression: string) {
  const isTight = /^(sizeof )?([\w$.]|->|\[[^[\]]*\]|\([^()]*\)(?![\w$(]))+$|^"\w*"$/.test(expression);
  return isTight ? expression : `(${expression})`;
}

function bind(text: string, bindings: Bindings) {
  const { n, s } = bindings;
  const all: Bindings = s
    ? { ...bindings, n: s, T: 'const char *', worse: `"${'w'.repeat(40)}"` }
    : { ...bindings, T: 'size_t', worse: `(${n} + 1)` };
  return text.replace(/@(to|n|s|ok|T|worse)\b/g, (_, mark) => all[mark]!);
}

function nest(texts: string[], outer: Bindings): { top: string; body: string; inputs: Input[] } {
  if (texts[0].includes('@ok') && !outer.ok) return nest(texts.slice(1), outer);
  const inputs: Input[] = [];
  let text = bind(texts[0], outer).replace(/\binput ([\w ]+?) ?(\$\w+)?;/g, (_, type, name) => {
    const kind = ['text', 'flag', 'stream', 'colon'].includes(type) ? type : 'number';
    inputs.push({ kind, variable: name ? { type: INPUT_TYPES[type] ?? type, name } : null });
    return '';
  });
  let innerTop = '';
  if (texts.length > 1) {
    const bindings: Bindings = { ...outer, ok: undefined };
    for (const [, mark, value] of (HOLE.exec(text)![1] ?? '').matchAll(/(\w+):([^;]*)/g))
      bindings[mark === 'n' && outer.s ? 's' : mark] = asOperand(value.trim());
    const inner = nest(texts.slice(1), bindings);
    const passed = inner.inputs.flatMap(({ variable }) => variable ?? []);
    text = text
      .replace(/ ?@params/g, () => passed.map(({ type, name }) => `, ${type} ${name}`).join(''))
      .replace(/ ?@args/g, () => passed.map(({ name }) => `, ${name}`).join(''))
      .replace(HOLE, () => inner.body);
    inputs.push(...inner.inputs);
    innerTop = inner.top;
  }
  const [body, top = ''] = text.split('---').reverse();
  return { top: `${innerTop}\n${top}`, body, inputs };
}

export function compose(recipe: Recipe): Program {
  const texts = renameApart(recipe.stages.map((stage) => instantiate(stage, recipe.size)));
  const { top, body, inputs } = nest(texts, {});
  const { entry, call } = ORIGINS[recipe.origin](inputs, body);
  const isCorrect = !recipe.stages.some((stage) => stage.isFlawed && hasFlaws(templateOf(stage)));
  return { recipe, isCorrect, inputs, items: layOut(`${top}\n${entry}`), call };
}
