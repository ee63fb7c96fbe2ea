// Writes a recursive-descent parser for a grammar over tokens. Alternatives that begin alike share the
// code for their common start, which means the same in a PEG and leaves nearly nothing to read twice.
// A rule's function gives its value, or `undefined` with the position put back.

import {
  isLeftRecursive,
  ladderFrom,
  recursiveCalls,
  ruleNamed,
  startOfAny,
  startOfItem,
} from './analysis.js';
import type { Rung, Start } from './analysis.js';
import type { Alternative, Item, Model, Rule, TokenItem } from './model.js';

interface EmitOptions {
  /** The rules that code outside may call. */
  readonly entryRules: readonly string[];
  /** Rules whose declared names end with them. */
  readonly scopedRules: readonly string[];
  /** Rules that fail only on an error, never to let another be tried. The cursor may repair and repeat them. */
  readonly repairedRules: readonly string[];
  /** Calls, as `Caller>Callee`, that count as one more level because their cycle takes much of the stack. */
  readonly costlyCalls: readonly string[];
  /** The one rule that different rules try at the same token. Its last result is kept. */
  readonly rememberedRule: string;
  /** The functions that build the AST, with the number of parameters that each takes. */
  readonly actions: ReadonlyMap<string, number>;
}

/** How the code at some point goes on. */
interface Flow {
  /** The values matched so far in this alternative. */
  readonly values: readonly string[];
  /** Whether an earlier item has matched, so that a mismatch is worth a message. */
  readonly isUnderway: boolean;
  readonly fail: string;
  readonly succeed: (value: string) => string;
}

interface Matched {
  readonly code: string;
  readonly value: string | null;
}

export class Emitter {
  /** The actions that the parser calls. */
  readonly usedActions = new Set<string>();
  private readonly tables = new Map<string, string>();
  private readonly recursive: Set<string>;
  private readonly pending: string[];
  private ruleName = '';
  private nextId = 0;

  constructor(
    private readonly model: Model,
    private readonly options: EmitOptions,
  ) {
    this.recursive = new Set([...recursiveCalls(model, options.entryRules), ...options.costlyCalls]);
    this.pending = [...options.entryRules];
  }

  emit(): string {
    const functions: string[] = [];
    for (const name of this.pending) functions.push(this.rule(ruleNamed(this.model, name)));
    const tables = [...this.tables].map(([values, name]) => `const ${name} = new Uint8Array([${values}]);`);
    return [
      ...tables,
      ...functions,
      `export { ${this.options.entryRules.map((name) => `parse${name}`).join(', ')} };`,
    ].join('\n');
  }

  private rule(rule: Rule): string {
    this.ruleName = rule.name;
    this.nextId = 0;
    const ladder = ladderFrom(this.model, rule);
    if (ladder.length > 1) return this.ladder(ladder);
    const wrapper = this.wrapper(rule.name);
    const name = `${wrapper ? 'match' : 'parse'}${rule.name}`;
    return `${wrapper}function ${name}(p) {\nconst start = p.at;\n${this.ruleBody(rule)}\n}`;
  }

  private wrapper(name: string): string {
    const open = `function parse${name}(p) {\n`;
    if (this.options.scopedRules.includes(name))
      return `${open}const mark = p.scopes.enter();\nconst value = match${name}(p);\np.scopes.leave(mark);\nreturn value;\n}\n`;
    if (this.options.repairedRules.includes(name))
      return `${open}return p.repairer === null ? match${name}(p) : p.repairer.parse(match${name}, '${name}');\n}\n`;
    if (name !== this.options.rememberedRule) return '';
    return `${open}const start = p.at;\nreturn p.remembers(start) ? p.recall() : p.remember(start, match${name}(p));\n}\n`;
  }

  /** Left recursion is a loop: the other alternatives give a first value, and each round grows it. */
  private ruleBody(rule: Rule): string {
    const seeds = rule.alternatives.filter(({ items }) => !isLeftRecursive(rule, items));
    const flow: Flow = {
      values: [],
      isUnderway: false,
      fail: '{ p.at = start; return undefined; }',
      succeed: (value) => `return ${value};`,
    };
    if (seeds.length === rule.alternatives.length) return this.choice(seeds, flow);
    const tails = rule.alternatives
      .filter(({ items }) => isLeftRecursive(rule, items))
      .map(({ items, action }) => ({ items: items.slice(1), action }));
    const seed = this.choice(seeds, { ...flow, succeed: (value) => `left = ${value}; break seed;` });
    const grow = this.choice(tails, {
      values: ['left'],
      isUnderway: false,
      fail: '{ p.at = end; return left; }',
      succeed: (value) => `left = ${value}; continue grow;`,
    });
    return `let left;\nseed: {\n${seed}\n}\ngrow: for (;;) {\nconst end = p.at;\n${grow}\n}`;
  }

  /** `ceiling` keeps an operator that a deeper call has given up on from being tried again. */
  private ladder(rungs: readonly Rung[]): string {
    const levels = this.table((code) => rungs.findIndex(({ operator }) => operator.codes.includes(code)) + 1);
    const { name, action } = rungs[0];
    const operand = ruleNamed(this.model, rungs[rungs.length - 1].operand);
    return `function parse${name}(p, floor = 1) {
const start = p.at;
let left = ${this.call(operand.name)};
if (left === undefined) return undefined;
for (let ceiling = ${rungs.length}; ; ) {
const at = p.at, level = ${levels}[p.codes[at]];
if (level < floor || level > ceiling) return left;
p.at++;
const right = parse${name}(p, level + 1);
if (right === undefined) { p.expect(${JSON.stringify(operand.description)}); p.at = at; return left; }
left = ${this.result(action, ['left', 'at', 'right'])};
ceiling = level;
}
}`;
  }

  /** Tries the alternatives in order. The code never runs off its end. */
  private choice(alternatives: readonly Alternative[], flow: Flow): string {
    const branches = groupByFirstItem(alternatives);
    if (branches.length === 1) return this.branch(branches[0], flow, null);
    const [at, code] = [this.fresh('v'), this.fresh('v')];
    const starts = branches.map((branch) =>
      startOfAny(
        this.model,
        branch.map(({ items }) => items),
      ),
    );
    const cases: string[] = [];
    const rest: string[] = [];
    const firstFreeId = this.nextId;
    branches.forEach((branch, index) => {
      // Branches share their variables, which keeps stack frames small and so lets code nest deeply.
      this.nextId = firstFreeId;
      const start = starts[index];
      const label = this.fresh('branch');
      const body = `${label}: {\n${this.branch(branch, { ...flow, fail: `break ${label};` }, start)}\n}\np.at = ${at};`;
      if (
        start.codes.size <= 8 &&
        [start, ...starts.slice(0, index)].every((other) => excludes(start, other))
      )
        cases.push(`${[...start.codes].map((value) => `case ${value}:`).join(' ')}\n${body}\nbreak;`);
      else rest.push(start.mayBeEmpty ? body : `if (${this.test(start.codes, code)}) {\n${body}\n}`);
    });
    const dispatch = cases.length > 0 ? `switch (${code}) {\n${cases.join('\n')}\n}\n` : '';
    const expected = flow.isUnderway
      ? this.expectation(alternatives.flatMap(({ items }) => this.firstRequired(items)))
      : '';
    return `var ${at} = p.at, ${code} = p.codes[${at}];\n${dispatch}${rest.join('\n')}\n${expected}${flow.fail}`;
  }

  /** Alternatives with one first item. `known` is what the code around has seen of the next token. */
  private branch(alternatives: readonly Alternative[], flow: Flow, known: Start | null): string {
    const [{ items, action }] = alternatives;
    if (items.length === 0) return flow.succeed(this.result(action, flow.values));
    const [first] = items;
    const fail = flow.isUnderway ? `{ ${this.expectation([first])}${flow.fail} }` : flow.fail;
    const { code, value } = this.item(first, fail, known !== null && !known.mayBeEmpty);
    const values = value === null ? flow.values : [...flow.values, value];
    const tails = alternatives.map((each) => ({ ...each, items: each.items.slice(1) }));
    const isUnderway = flow.isUnderway || !startOfItem(this.model, first).mayBeEmpty;
    return `${code}\n${this.choice(tails, { ...flow, values, isUnderway })}`;
  }

  private item(item: Item, fail: string, isStartKnown: boolean): Matched {
    const value = this.fresh('v');
    switch (item.kind) {
      case 'token':
        return this.token(item, fail, isStartKnown);
      case 'rule': {
        const call = `var ${value} = ${this.call(item.name)};`;
        const counted = this.recursive.has(`${this.ruleName}>${item.name}`)
          ? `p.descend();\n${call}\np.depth--;`
          : call;
        return { code: `${counted}\nif (${value} === undefined) ${fail}`, value };
      }
      case 'group': {
        const [label, at] = [this.fresh('group'), this.fresh('v')];
        const succeed = (result: string): string => `${value} = ${result}; break ${label};`;
        const body = this.choice(item.alternatives, {
          values: [],
          isUnderway: false,
          fail: `{ p.at = ${at}; ${fail} }`,
          succeed,
        });
        return { code: `var ${value};\n${label}: {\nvar ${at} = p.at;\n${body}\n}`, value };
      }
      case 'optional':
        return {
          code: `var ${value} = null;\n${this.attempt(item.item, (found) => `${value} = ${found};`)}`,
          value,
        };
      case 'many':
      case 'some':
        return this.repetition(item.item, null, item.kind === 'some' ? fail : null);
      case 'list':
        return this.repetition(item.item, item.separator, item.mayBeEmpty ? null : fail);
      case 'not':
      case 'lookahead': {
        const at = this.fresh('v');
        const look = this.attempt(item.item, () => `${value} = true; p.at = ${at};`);
        const test = item.kind === 'not' ? value : `!${value}`;
        return {
          code: `var ${at} = p.at;\nvar ${value} = false;\n${look}\nif (${test}) ${fail}`,
          value: null,
        };
      }
    }
  }

  private token(item: TokenItem, fail: string, isCodeKnown: boolean): Matched {
    const tests = isCodeKnown ? [] : [this.test(new Set(item.codes), 'p.codes[p.at]')];
    if (item.isTypedef !== null) tests.push(`${item.isTypedef ? '' : '!'}p.isAtTypedef()`);
    const check = tests.length > 0 ? `if (!(${tests.join(' && ')})) ${fail}\n` : '';
    const value = item.hasValue ? this.fresh('v') : null;
    return { code: `${check}${value ? `var ${value} = ` : ''}p.at++;`, value };
  }

  /** Runs `use` if the item matches here, and otherwise goes on where it was. */
  private attempt(item: Item, use: (value: string) => string): string {
    const label = this.fresh('attempt');
    const start = startOfItem(this.model, item);
    const { code, value } = this.item(item, `break ${label};`, !start.mayBeEmpty);
    const guard = start.mayBeEmpty ? '' : `if (${this.test(start.codes, 'p.codes[p.at]')}) `;
    return `${guard}${label}: {\n${code}\n${use(value ?? 'true')}\n}`;
  }

  /** Most repetitions are empty, so they share one array until they are not. */
  private repetition(item: Item, separator: Item | null, failIfEmpty: string | null): Matched {
    const [value, loop] = [this.fresh('v'), this.fresh('loop')];
    const next: Item = separator
      ? { kind: 'group', alternatives: [{ items: [separator, item], action: null }] }
      : item;
    const rest = `${loop}: for (;;) {\n${this.attempt(next, (found) => `${value}.push(${found}); continue ${loop};`)}\nbreak;\n}`;
    const first = this.attempt(item, (found) => `${value} = [${found}];\n${rest}`);
    const check = failIfEmpty ? `\nif (${value} === NONE) ${failIfEmpty}` : '';
    return { code: `var ${value} = NONE;\n${first}${check}`, value };
  }

  private result(action: string | null, values: readonly string[]): string {
    const parameterCount = action === null ? undefined : this.options.actions.get(action);
    if (action === null || parameterCount === undefined) {
      if (values.length > 1)
        throw new Error(`${this.ruleName} needs a function ${action} to join its ${values.length} values`);
      return values[0] ?? 'null';
    }
    if (parameterCount > values.length + 2)
      throw new Error(
        `${action} takes ${parameterCount} parameters, but ${this.ruleName} has ${values.length} values`,
      );
    this.usedActions.add(action);
    return `build.${action}(${[...values, 'p', 'start'].slice(0, parameterCount).join(', ')})`;
  }

  private call(name: string): string {
    if (!this.pending.includes(name)) this.pending.push(name);
    return `parse${name}(p)`;
  }

  private expectation(items: readonly Item[]): string {
    const descriptions = [...new Set(items.flatMap((item) => this.describe(item)))];
    if (descriptions.length === 0) return '';
    const isTelling = descriptions.some((description) => /^a|[;)\]}]/.test(description));
    return `p.${isTelling ? 'expect' : 'suggest'}(${JSON.stringify(descriptions.join(' or '))}); `;
  }

  private firstRequired(items: readonly Item[]): Item[] {
    return items.filter((item) => !startOfItem(this.model, item).mayBeEmpty).slice(0, 1);
  }

  private describe(item: Item): string[] {
    if (item.kind === 'token') return [item.description];
    if (item.kind === 'some' || (item.kind === 'list' && !item.mayBeEmpty)) return this.describe(item.item);
    if (item.kind !== 'rule' && item.kind !== 'group') return [];
    const { description, alternatives } =
      item.kind === 'rule' ? ruleNamed(this.model, item.name) : { ...item, description: null };
    if (description) return [description];
    return alternatives.flatMap(({ items }) =>
      sameItem(items[0], item) ? [] : this.firstRequired(items).flatMap((first) => this.describe(first)),
    );
  }

  private test(codes: ReadonlySet<number>, code: string): string {
    if (codes.size === 1) return `${code} === ${[...codes][0]}`;
    return `${this.table((each) => Number(codes.has(each)))}[${code}] === 1`;
  }

  private table(valueOf: (code: number) => number): string {
    const values = this.model.spellings.map((_, code) => valueOf(code)).join(',');
    const name = this.tables.get(values) ?? `TABLE_${this.tables.size}`;
    this.tables.set(values, name);
    return name;
  }

  private fresh(prefix: string): string {
    return `${prefix}${this.nextId++}`;
  }
}

function sameItem(first: Item | undefined, second: Item | undefined): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** Whether no token lets both match, where `other` is not `start` itself. */
function excludes(start: Start, other: Start): boolean {
  return !other.mayBeEmpty && (other === start || ![...start.codes].some((code) => other.codes.has(code)));
}

function groupByFirstItem(alternatives: readonly Alternative[]): Alternative[][] {
  const groups: Alternative[][] = [];
  for (const alternative of alternatives) {
    const last = groups.at(-1);
    if (last && sameItem(last[0].items[0], alternative.items[0])) last.push(alternative);
    else groups.push([alternative]);
  }
  return groups;
}
