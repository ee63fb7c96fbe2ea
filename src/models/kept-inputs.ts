// Outside strings that one function keeps in a static or a member, for others to use, as a program keeps its
// options. The order of the calls is not known, so one whose length any other function tests is left out.
import { passedOn, type Source, sourceAt } from '../domain/integers/source.js';
import { forEachExpression, withoutConversions } from '../interpreter/operands.js';
import { isProgramEntry } from '../semantics/builtins/traits.js';
import type { Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { Field } from '../types/type.js';
import { LIBRARY_ROWS } from './library-rows.js';
import { inputOfVariable } from './outside.js';

type Holder = Variable | Field;

interface Kept {
  readonly source: Source;
  /** The functions that take its length for a test, or keep it in a variable for one. */
  readonly measurers: Set<FunctionDefinition>;
}

function holderOf(expression: Expression): Holder | null {
  const inner = withoutConversions(expression);
  if (inner.kind === 'member') return inner.field;
  return inner.kind === 'variable' && inner.variable.storage === 'static' ? inner.variable : null;
}

function nounOfResult(name = ''): string | null {
  const result = LIBRARY_ROWS.get(name)?.returns;
  return result?.kind === 'string' && !result.outside?.startsWith('$') ? (result.outside ?? null) : null;
}

function withoutCopies(expression: Expression): Expression {
  const inner = withoutConversions(expression);
  const isCopy = inner.kind === 'call' && /strdup$/.test(inner.entity?.name ?? '') && inner.arguments.length;
  return isCopy ? withoutCopies(inner.arguments[0]) : inner;
}

/** The outside string that an expression plainly is. */
function sourceWritten(value: Expression, { entity, parameters }: FunctionDefinition): Source | null {
  if (value.kind === 'variable') {
    const noun = inputOfVariable(value.variable)?.source.noun;
    return noun ? sourceAt(value, noun) : null;
  }
  const list = value.kind === 'index' ? value.pointer : null;
  if (list?.kind === 'variable' && isProgramEntry(entity) && list.variable === parameters.at(1))
    return sourceAt(value, 'an argument');
  const noun = value.kind === 'call' ? nounOfResult(value.entity?.name) : null;
  return noun ? sourceAt(value, noun) : null;
}

function bringsInput({ entity, calls }: FunctionDefinition): boolean {
  return (
    isProgramEntry(entity) ||
    calls.some((call) => call.entity?.name.startsWith('getopt') || nounOfResult(call.entity?.name))
  );
}

/** The strings whose length a function takes, but for those that it only steps over. */
function measuredIn(definition: FunctionDefinition): Expression[] {
  const lengths = new Set(definition.calls.filter(({ entity }) => /strn?len$/.test(entity?.name ?? '')));
  if (lengths.size > 0)
    forEachExpression(definition.body, (each) => {
      const step = each.kind === 'step' ? withoutConversions(each.index) : null;
      if (step?.kind === 'call') lengths.delete(step);
    });
  return [...lengths].flatMap((call) => call.arguments.slice(0, 1).map(withoutConversions));
}

function findKept({ functions, tokens }: Unit): Map<Holder, Kept> {
  const kept = new Map<Holder, Kept>();
  for (const definition of functions.filter(bringsInput)) {
    const measured = new Set(measuredIn(definition).map((each) => tokens.text(each)));
    forEachExpression(definition.body, (each) => {
      if (each.kind !== 'assign') return;
      const [holder, value] = [holderOf(each.target), withoutCopies(each.value)];
      const source = holder && !kept.has(holder) && sourceWritten(value, definition);
      if (!source || measured.has(tokens.text(value))) return;
      const message = `it is kept in ${tokens.text(each.target)}`;
      kept.set(holder, { source: passedOn(source, each, message), measurers: new Set() });
    });
  }
  for (const definition of kept.size > 0 ? functions : [])
    for (const holder of measuredIn(definition).map(holderOf))
      if (holder) kept.get(holder)?.measurers.add(definition);
  return kept;
}

export class KeptInputs {
  private kept: Map<Holder, Kept> | null = null;

  constructor(private readonly unit: Unit) {}

  /** The outside string that a pointer may be, when it is read from this lvalue in this function. */
  sourceOf(lvalue: Expression, reader: FunctionDefinition | null): Source | null {
    const holder = holderOf(lvalue);
    const kept = holder && (this.kept ??= findKept(this.unit)).get(holder);
    return kept && [...kept.measurers].every((each) => each === reader) ? kept.source : null;
  }
}
