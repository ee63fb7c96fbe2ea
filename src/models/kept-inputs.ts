// Outside data that one function keeps for others, as a program keeps its options: in a static, in a member,
// or in the parameter of a function in another file. The order of the calls is not known, so data that any
// other function tests or replaces is left out.
import { passedOn, type Source, sourceAt } from '../domain/integers/source.js';
import { forEachExpression, withoutConversions, withoutDecay } from '../interpreter/operands.js';
import { isProgramEntry } from '../semantics/builtins/traits.js';
import type { Call, Expression, FunctionDefinition, FunctionEntity, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { CHECKED_FUNCTIONS } from './checked-functions.js';
import { DESCRIPTOR, LIBRARY_ROWS } from './library-rows.js';
import { type KeptInput, memberKey, type ProgramFacts } from './model.js';
import { inputOfVariable } from './outside.js';

export interface Kept {
  readonly source: Source;
  readonly form: KeptInput['form'];
  readonly maxLength?: number;
}

/** One test against `FD_SETSIZE` may guard every descriptor in the program. */
export const ANY_DESCRIPTOR = 'FD_SETSIZE';

/** A name for what holds a value. It has an `@` if it means something in this unit only. */
export function holderKey(expression: Expression): string | null {
  const inner = withoutDecay(expression);
  if (inner.kind === 'member') return memberKey(inner.field);
  return inner.kind === 'variable' && inner.variable.storage === 'static'
    ? variableKey(inner.variable)
    : null;
}

export function variableKey({ name, linkage, token }: Variable): string {
  return linkage === 'external' ? name : `${name}@${token}`;
}

export function parameterKey({ name }: FunctionEntity, index: number): string {
  return `${name}(${index + 1})`;
}

function resultOf(call: Call): Kept | null {
  const result = LIBRARY_ROWS.get(call.entity?.name ?? '')?.returns;
  if (result === DESCRIPTOR) return { source: sourceAt(call, 'a descriptor'), form: 'descriptor' };
  if (result?.kind !== 'string' || !result.outside || result.outside.startsWith('$')) return null;
  return { source: sourceAt(call, result.outside), form: 'string', maxLength: result.maxLength };
}

/** The strings whose length a function takes, but for those that it only steps over. */
function measuredIn({ calls, body }: FunctionDefinition): Expression[] {
  const lengths = new Set(calls.filter(({ entity }) => /strn?len$/.test(entity?.name ?? '')));
  if (lengths.size > 0)
    forEachExpression(body, (each) => {
      const step = each.kind === 'step' ? withoutConversions(each.index) : null;
      if (step?.kind === 'call') lengths.delete(step);
    });
  return [...lengths].flatMap((call) => call.arguments.slice(0, 1).map(withoutDecay));
}

/** What the text of one function plainly does with outside data. */
class Reading {
  /** By their text, the locals that were last given outside data. */
  private readonly locals = new Map<string, Kept>();
  private readonly measured: ReadonlySet<string>;

  constructor(
    private readonly unit: Unit,
    private readonly found: Found,
    private readonly definition: FunctionDefinition,
  ) {
    const measured = measuredIn(definition);
    this.measured = new Set(measured.map((each) => unit.tokens.text(each)));
    for (const each of measured) this.disturb(holderKey(each));
  }

  private disturb(key: string | null): void {
    const { disturbers } = this.found;
    if (key) disturbers.set(key, (disturbers.get(key) ?? new Set()).add(this.definition));
  }

  private dataIn(expression: Expression): Kept | null {
    const value = withoutDecay(expression);
    if (value.kind === 'call') {
      const isCopy = /strdup$/.test(value.entity?.name ?? '') && value.arguments.length > 0;
      return isCopy ? this.dataIn(value.arguments[0]) : resultOf(value);
    }
    const data = this.dataAt(value);
    return data && !this.measured.has(this.unit.tokens.text(value)) ? data : null;
  }

  private dataAt(value: Expression): Kept | null {
    if (value.kind === 'index' || value.kind === 'deref') {
      const list = this.dataIn(value.kind === 'index' ? value.pointer : value.operand);
      return list?.form === 'strings' ? { source: sourceAt(value, list.source.noun), form: 'string' } : null;
    }
    if (value.kind !== 'variable') return null;
    const { entity, parameters } = this.definition;
    const option = inputOfVariable(value.variable);
    if (option) return { source: sourceAt(value, option.source.noun), form: 'string' };
    if (value.variable === parameters.at(1) && isProgramEntry(entity))
      return { source: sourceAt(value, 'an argument'), form: 'strings' };
    const index = parameters.indexOf(value.variable);
    const given =
      index < 0 ? this.locals.get(value.variable.name) : this.found.kept.get(parameterKey(entity, index));
    return given ?? null;
  }

  private keep(key: string | null, data: Kept, at: Expression, message: string): void {
    if (key && !this.found.kept.has(key))
      this.found.kept.set(key, { ...data, source: passedOn(data.source, at, message) });
  }

  private assign(target: Expression, value: Expression, at: Expression): void {
    const data = this.dataIn(value);
    if (target.kind === 'variable' && target.variable.storage === 'automatic') {
      if (data) this.locals.set(target.variable.name, data);
      else this.locals.delete(target.variable.name);
    } else if (data) this.keep(holderKey(target), data, at, `it is kept in ${this.unit.tokens.text(target)}`);
  }

  /** A library call that leaves a string in an array. */
  private fill(call: Call, name: string): void {
    const row = CHECKED_FUNCTIONS.get(name);
    const roles = row?.parameters.split(' ').filter((role) => !role.startsWith('[')) ?? [];
    const to = roles.includes('to') ? call.arguments.at(roles.indexOf('to')) : null;
    const array = to && withoutDecay(to);
    if (!row || array?.type.kind !== 'array' || !array.type.length || row.unit || row.kind === 'fill') return;
    const texts = call.arguments.filter(
      (each) => each !== to && each.type.kind === 'pointer' && withoutDecay(each).kind !== 'string',
    );
    const isRead = row.outside && (row.isText || row.kind === 'line');
    const data: Kept | null | undefined = isRead
      ? { source: sourceAt(call, row.outside), form: 'string', maxLength: row.supplies && row.supplies - 1 }
      : texts.map((each) => this.dataIn(each)).find((each) => each?.form === 'string');
    const count = roles.includes('count') ? call.arguments.at(roles.indexOf('count')) : null;
    const limit = count ? withoutConversions(count) : null;
    if (!data || (limit && limit.kind !== 'integer') || row.kind === 'copy') {
      if (texts.length > 0) this.disturb(holderKey(array));
      return;
    }
    const most = Math.min(array.type.length, limit ? Number(limit.value) : Infinity) - 1;
    const kept = { ...data, maxLength: Math.min(most, data.maxLength ?? most) };
    this.keep(holderKey(array), kept, call, `it is kept in ${this.unit.tokens.text(array)}`);
  }

  private pass(call: Call, entity: FunctionEntity): void {
    if (this.unit.tokens.inSystemHeader(entity.token)) return this.fill(call, entity.name);
    call.arguments.forEach((argument, i) => {
      const data = this.dataIn(argument);
      if (data && data.form !== 'descriptor')
        this.keep(parameterKey(entity, i), data, call, `it is passed to ${entity.name}`);
    });
  }

  run(): void {
    forEachExpression(
      this.definition.body,
      (each) => {
        if (each.kind === 'assign') this.assign(each.target, each.value, each);
        else if (each.kind === 'call' && each.entity) this.pass(each, each.entity);
        else if (each.kind === 'integer' && each.value === 1024n) {
          if (this.unit.tokens.macroName(each.start) === ANY_DESCRIPTOR) this.disturb(ANY_DESCRIPTOR);
        }
      },
      ({ name, initializer }) => {
        const data = initializer?.entries.length === 1 ? this.dataIn(initializer.entries[0].value) : null;
        if (data) this.locals.set(name, data);
      },
    );
  }
}

interface Found {
  readonly kept: Map<string, Kept>;
  /** The functions that test what a holder has, or put something else in it. */
  readonly disturbers: Map<string, Set<FunctionDefinition>>;
}

const FOUND = new WeakMap<Unit, Found>();

export function keptInputsOf(unit: Unit): Found {
  let found = FOUND.get(unit);
  if (found) return found;
  FOUND.set(unit, (found = { kept: new Map(), disturbers: new Map() }));
  // Callers mostly stand below their callees, and must be read first.
  for (const definition of unit.functions.toReversed())
    if (!unit.tokens.inSystemHeader(definition.start)) new Reading(unit, found, definition).run();
  return found;
}

/** What another unit keeps under this key. Its way there cannot be shown, so the noun says where it begins. */
export function importedInput(
  facts: ProgramFacts,
  key: string,
  at: Source['route'][number]['at'],
): Kept | null {
  const input = facts.keptInput(key);
  if (!input) return null;
  const { noun, place, form, maxLength } = input;
  return { form, maxLength, source: { noun, route: [{ at, message: `${noun} comes here from ${place}` }] } };
}

/** The outside data that an lvalue may hold, when it is read in this function. */
export function keptIn(
  unit: Unit,
  facts: ProgramFacts,
  lvalue: Expression,
  reader: FunctionDefinition | null,
): Kept | null {
  const key = holderKey(lvalue);
  if (!key) return null;
  const { kept, disturbers } = keptInputsOf(unit);
  const data = kept.get(key) ?? importedInput(facts, key, lvalue);
  const others = data && disturbers.get(data.form === 'descriptor' ? ANY_DESCRIPTOR : key);
  return [...(others ?? [])].every((each) => each === reader) ? data : null;
}
