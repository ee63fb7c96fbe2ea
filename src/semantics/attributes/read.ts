// Turns written attributes into values, and says what is wrong with them. An attribute that is unknown
// or misplaced is kept for `decls`, but `effective` leaves it out, so that it changes no answer.

import type * as ast from '../../syntax/ast.js';
import type { Attribute } from '../../types/type.js';
import { Rejection } from '../context.js';
import type { Context } from '../context.js';
import { integerValue } from '../expressions/evaluate.js';
import { unevaluated } from '../expressions/expressions.js';
import { counted } from '../messages.js';
import { isOpenMacro } from '../recovery/effects.js';
import { ATTRIBUTES, plainName, ruleFor, SUBJECTS } from './table.js';
import type { AttributeRule, Subject } from './table.js';

export const NO_ATTRIBUTES: readonly Attribute[] = [];

export function readAttributes(
  cx: Context,
  nodes: readonly ast.Attribute[],
  on: Attribute['on'],
): readonly Attribute[] {
  return nodes.length === 0 ? NO_ATTRIBUTES : nodes.map((node) => readAttribute(cx, node, on));
}

/** An attribute that a keyword or the table of builtins implies. */
export function impliedAttribute(name: string, token: number, values: readonly bigint[] = []): Attribute {
  return {
    name,
    syntax: 'gnu',
    arguments: values.map(String),
    values,
    on: 'declaration',
    inherited: false,
    known: true,
    token,
  };
}

function unreadAttribute(name: string, token: number): Attribute {
  return { ...impliedAttribute(name, token), known: false, isUnread: true };
}

function readAttribute(cx: Context, node: ast.Attribute, on: Attribute['on']): Attribute {
  const { token, syntax } = node;
  const name = plainName(cx.text(token));
  const rule = ruleFor(name, node.scope === null ? null : plainName(cx.text(node.scope)), syntax);
  const isMacro = !rule && cx.unknowns.lacksHeaderAt(token) && isOpenMacro(cx.text(token));
  if (node.unread || isMacro) return unreadAttribute(cx.text(token), token);
  if (rule) checkArgumentCount(cx, rule, node);
  else reportUnknown(cx, name, node);
  if (rule && on === 'type' && !rule.subjects.includes('t')) cx.report('attributeOnType', token, name);
  const values = node.arguments.map(({ value }) => argumentValue(cx, value));
  if (/^align(ed)?$/.test(name) && values[0] === null && cx.unknowns.lacksHeaderAt(token))
    return unreadAttribute(cx.tokens.text(node.arguments[0]), token);
  return {
    name,
    syntax,
    arguments: node.arguments.map((argument) => cx.tokens.text(argument)),
    values,
    on,
    inherited: false,
    known: rule !== undefined,
    token,
  };
}

function checkArgumentCount(
  cx: Context,
  { name, leastArguments: least, mostArguments: most }: AttributeRule,
  node: ast.Attribute,
): void {
  if (node.arguments.length >= least && node.arguments.length <= most) return;
  const range =
    most === Infinity ? `at least ${counted(least, 'argument')}` : `${least} to ${most} arguments`;
  cx.reject('attributeArguments', node.token, name, least === most ? counted(most, 'argument') : range);
}

/** An argument may be any word, such as `printf`, so one that cannot be typed just has no value. */
function argumentValue(cx: Context, node: ast.AttributeArgument['value']): bigint | null {
  if (node === null || node.kind === 'typeName' || node.kind === 'strings') return null;
  if (node.kind === 'name') {
    const binding = cx.lookUp(cx.spelling(node.start));
    if (binding?.kind !== 'enumerator' && !(binding?.kind === 'variable' && cx.constexprs.has(binding)))
      return null;
  }
  const value = cx.within(cx.scope, () => {
    cx.isAsking = true;
    return integerValue(cx, unevaluated(cx, node), 'required');
  });
  return value instanceof Rejection ? null : value;
}

function reportUnknown(cx: Context, name: string, node: ast.Attribute): void {
  if (cx.tokens.inSystemHeader(node.token)) return;
  const written = node.scope === null ? name : `${cx.text(node.scope)}::${name}`;
  const isGnuOnly = node.syntax === 'c23' && ATTRIBUTES.get(name)?.syntaxes.includes('gnu');
  const suggestion = isGnuOnly ? `gnu::${name}` : ATTRIBUTES.has(name) ? null : nearestName(name);
  if (suggestion) cx.report('misspeltAttribute', node.token, written, suggestion);
  else cx.report('unknownAttribute', node.token, written);
}

function nearestName(name: string): string | null {
  let best: string | null = null;
  let bestDistance = Math.min(Math.floor(name.length / 3), 3) + 1;
  for (const known of ATTRIBUTES.keys()) {
    if (Math.abs(known.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name, known);
    if (distance < bestDistance) [best, bestDistance] = [known, distance];
  }
  return best;
}

function editDistance(first: string, second: string): number {
  let row = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let at = 0; at < first.length; at++) {
    const next = [at + 1];
    for (let column = 0; column < second.length; column++)
      next.push(
        Math.min(row[column] + Number(first[at] !== second[column]), row[column + 1] + 1, next[column] + 1),
      );
    row = next;
  }
  return row[second.length];
}

/** The attributes that take effect on the subject. Each known one that does not is reported. */
export function effective(
  cx: Context,
  attributes: readonly Attribute[],
  subject: Subject,
): readonly Attribute[] {
  if (attributes.length === 0) return attributes;
  return attributes.filter(({ name, known, on, token }) => {
    const subjects = (known && ATTRIBUTES.get(name)?.subjects) || '';
    if (!known || (on === 'type' && !subjects.includes('t'))) return false;
    if (name === 'variable_length_array' && subject !== 'm')
      cx.report('misplacedTail', token, `this is ${SUBJECTS[subject]}`);
    else if (subjects.includes(subject)) return true;
    else
      cx.report(
        'attributeSubject',
        token,
        name,
        SUBJECTS[subject],
        [...subjects].map((each) => SUBJECTS[each as Subject]).join(' or '),
      );
    return false;
  });
}

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.length === 0 ? undefined : attributes.find((attribute) => attribute.name === name);
}

export function concatenated(
  first: readonly Attribute[],
  second: readonly Attribute[],
): readonly Attribute[] {
  if (second.length === 0) return first;
  return first.length === 0 ? second : [...first, ...second];
}
