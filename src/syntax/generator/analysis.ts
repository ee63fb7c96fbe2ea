// What the emitter needs to know about a grammar: the tokens that each item can start with, the calls
// that close a cycle of rules, and the runs of rules that form a ladder of binary operators.

import type { Item, Model, Rule, TokenItem } from './model.js';

/** The codes that a match can start with. One that may be empty can stand before any token. */
export interface Start {
  readonly codes: ReadonlySet<number>;
  readonly mayBeEmpty: boolean;
}

export function isLeftRecursive(rule: Rule, items: readonly Item[]): boolean {
  return items[0]?.kind === 'rule' && items[0].name === rule.name;
}

export function startOfAny(model: Model, sequences: readonly (readonly Item[])[]): Start {
  const starts = sequences.map((items) => startOfSequence(model, items));
  return {
    codes: new Set(starts.flatMap((start) => [...start.codes])),
    mayBeEmpty: starts.some((start) => start.mayBeEmpty),
  };
}

function startOfSequence(model: Model, items: readonly Item[]): Start {
  const codes = new Set<number>();
  for (const item of items) {
    const start = startOfItem(model, item);
    for (const code of start.codes) codes.add(code);
    if (!start.mayBeEmpty) return { codes, mayBeEmpty: false };
  }
  return { codes, mayBeEmpty: true };
}

export function startOfItem(model: Model, item: Item): Start {
  switch (item.kind) {
    case 'token':
      return { codes: new Set(item.codes), mayBeEmpty: false };
    case 'rule': {
      const rule = ruleNamed(model, item.name);
      const sequences = rule.alternatives.map(({ items }) => items);
      return startOfAny(
        model,
        sequences.filter((items) => !isLeftRecursive(rule, items)),
      );
    }
    case 'group':
      return startOfAny(
        model,
        item.alternatives.map(({ items }) => items),
      );
    case 'some':
      return startOfItem(model, item.item);
    case 'list':
      return {
        codes: startOfItem(model, item.item).codes,
        mayBeEmpty: item.mayBeEmpty || startOfItem(model, item.item).mayBeEmpty,
      };
    case 'optional':
    case 'many':
      return { codes: startOfItem(model, item.item).codes, mayBeEmpty: true };
    case 'not':
    case 'lookahead':
      return { codes: new Set(), mayBeEmpty: true };
  }
}

export function ruleNamed(model: Model, name: string): Rule {
  const rule = model.rules.get(name);
  if (!rule) throw new Error(`there is no rule ${name}`);
  return rule;
}

function rulesCalled(item: Item): string[] {
  if (item.kind === 'token') return [];
  if (item.kind === 'rule') return [item.name];
  if (item.kind === 'group') return item.alternatives.flatMap(({ items }) => items.flatMap(rulesCalled));
  return rulesCalled(item.item);
}

/** Calls, as `Caller>Callee`, of which every cycle of rules has one. Counting them bounds the stack. */
export function recursiveCalls(model: Model, roots: readonly string[]): Set<string> {
  const calls = new Set<string>();
  const states = new Map<string, 'open' | 'done'>();
  const visit = (name: string): void => {
    states.set(name, 'open');
    const rule = ruleNamed(model, name);
    const items = rule.alternatives.flatMap(({ items }) =>
      isLeftRecursive(rule, items) ? items.slice(1) : items,
    );
    for (const callee of items.flatMap(rulesCalled)) {
      if (states.get(callee) === 'open') calls.add(`${name}>${callee}`);
      else if (!states.has(callee)) visit(callee);
    }
    states.set(name, 'done');
  };
  for (const root of roots) if (!states.has(root)) visit(root);
  return calls;
}

/** A rule of the form `Sum = Sum operator Product -- action | Product`. */
export interface Rung {
  readonly name: string;
  readonly operator: TokenItem;
  readonly operand: string;
  readonly action: string;
}

function asRung(rule: Rule): Rung | null {
  if (rule.alternatives.length !== 2) return null;
  const [{ items, action }, { items: rest }] = rule.alternatives;
  const [, operator, operand] = items;
  if (
    items.length !== 3 ||
    !isLeftRecursive(rule, items) ||
    operator.kind !== 'token' ||
    operand.kind !== 'rule'
  )
    return null;
  if (!action || JSON.stringify(rest) !== JSON.stringify([operand])) return null;
  return { name: rule.name, operator, operand: operand.name, action };
}

/** The rungs from `rule` down, loosest first. One function can climb them all by precedence. */
export function ladderFrom(model: Model, rule: Rule): Rung[] {
  const rung = asRung(rule);
  if (!rung) return [];
  const below = ladderFrom(model, ruleNamed(model, rung.operand));
  return below[0]?.action === rung.action ? [rung, ...below] : [rung];
}
