// Ties a pointer member to the member that counts its elements. Each unit says what its own stores do, and a
// tie holds if some store makes it and none breaks it.
import { UnitModels } from '../models/unit-models.js';
import type { Member, Call } from '../semantics/tree.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { type Term, subtract, times, constant, plus } from '../domain/integers/term.js';
import { objectRoom } from '../domain/memory/room.js';
import { type Value, candidatesOf } from '../domain/memory/values.js';
import { livenessOf } from '../interpreter/liveness.js';
import type { Observer } from '../interpreter/surroundings.js';
import { Machine } from '../interpreter/machine.js';
import { withoutConversions, forEachChild, forEachExpression, contains } from '../interpreter/operands.js';
import { type Capacity, memberKey } from '../models/model.js';
import type {
  Expression,
  Assignment,
  Update,
  FunctionDefinition,
  Statement,
  Initializer,
} from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { innermostElement, areCompatibleUnqualified } from '../types/relations.js';
import type { Field, Type } from '../types/type.js';
import { unknownInOffset } from '../types/unknown.js';
import { Summariser } from './summarise.js';

export interface MemberStores {
  /** For each place that stores a pointer member, the ties that it keeps. */
  readonly pointers: readonly { readonly member: string; readonly keeps: readonly Capacity[] }[];
  /** For each place that stores an integer member, the pointer members that are stored with it. */
  readonly counters: readonly { readonly member: string; readonly with: readonly string[] }[];
}

/** How deep the wrappers of a writer are looked into. */
const MAX_WRAPPERS = 2;

function isBuffer({ type }: Field): boolean {
  return type.kind === 'pointer' && type.pointee.kind !== 'function';
}

function mayBeTied(field: Field): boolean {
  const { keyword, fields } = field.owner;
  if (keyword !== 'struct' || !field.name || field.widthBits !== null) return false;
  return isBuffer(field)
    ? fields!.some(({ type }) => type.kind === 'integer')
    : field.type.kind === 'integer' && fields!.some(isBuffer);
}

function isZero(value: Expression): boolean {
  const inner = withoutConversions(value);
  return inner.kind === 'integer' && inner.value === 0n;
}

type MemberStore = (Assignment | Update) & { readonly target: Member };

function memberStoreIn(expression: Expression): MemberStore | null {
  if (expression.kind !== 'assign' && expression.kind !== 'update') return null;
  const { target } = expression;
  const isReset = expression.kind === 'assign' && isZero(expression.value);
  return target.kind === 'member' && mayBeTied(target.field) && !isReset ? (expression as MemberStore) : null;
}

/** `p`, in `!p` or `p == NULL`. */
function testedForNull(condition: Expression): Expression | null {
  const test = withoutConversions(condition);
  if (test.kind === 'unary' && test.operator === '!') return withoutConversions(test.operand);
  if (test.kind !== 'compare' || test.operator !== '==') return null;
  return isZero(test.right)
    ? withoutConversions(test.left)
    : isZero(test.left)
      ? withoutConversions(test.right)
      : null;
}

function mentions(text: string, part: string): boolean {
  const words = (each: string): string => ` ${each.match(/\w+/g)?.join(' ')} `;
  return words(text).includes(words(part));
}

function recordBehind({ type }: Expression): Type | null {
  return type.kind === 'pointer' && type.pointee.kind === 'record' ? type.pointee : null;
}

/** Such a call could use a tie that is half made. */
function takesRecord(expression: Expression): boolean {
  return (
    expression.kind === 'call' && expression.arguments.some((each) => recordBehind(withoutConversions(each)))
  );
}

/** The argument whose bytes a call overwrites with anything but zeros, itself or by handing it on. */
function overwrittenBy(models: UnitModels, call: Call, depth = 0): Expression[] {
  const { roles = [], row } = models.checking(call)?.signature ?? {};
  const clears = row?.kind === 'fill' && (call.arguments.length < 3 || isZero(call.arguments[1]));
  const isBytes = (each: Expression): boolean =>
    each.type.kind === 'pointer' && each.type.pointee.kind !== 'record';
  if (row) return call.arguments.filter((each, i) => roles[i] === 'to' && !clears && isBytes(each));
  const helper = depth < MAX_WRAPPERS && call.arguments.some(isBytes) ? call.entity?.definition : null;
  const inner =
    helper?.calls.flatMap((each) => overwrittenBy(models, each, depth + 1)).map(withoutConversions) ?? [];
  return call.arguments.filter(
    (each, i) =>
      isBytes(each) && inner.some((to) => to.kind === 'variable' && to.variable === helper!.parameters[i]),
  );
}

/** The records that an expression lets be written as something else: through a cast, a union or a copy of bytes. */
function reinterpretedIn(models: UnitModels, expression: Expression): Type[] {
  if (expression.kind === 'member') {
    const { keyword, fields } = expression.field.owner;
    return keyword === 'union'
      ? fields!.map(({ type }) => (type.kind === 'pointer' ? type.pointee : type))
      : [];
  }
  if (expression.kind === 'call') {
    const hidesRecord = (each: Expression): boolean =>
      !recordBehind(each) && !!recordBehind(withoutConversions(each));
    const written = expression.arguments.some(hidesRecord) ? overwrittenBy(models, expression) : [];
    // Sorting moves whole records.
    return expression.entity?.name.startsWith('qsort')
      ? []
      : written.flatMap((each) => recordBehind(withoutConversions(each)) ?? []);
  }
  if (expression.kind !== 'convert') return [];
  const pointees = [expression, expression.operand].flatMap(({ type }) =>
    type.kind === 'pointer' && type.pointee.kind !== 'void' ? type.pointee : [],
  );
  return pointees.length === 2 && !areCompatibleUnqualified(pointees[0], pointees[1]) ? pointees : [];
}

/** The stores to one record that stand in one block, each a statement of its own, so that they run together. */
function groupsIn({ tokens }: Unit, { body }: FunctionDefinition): MemberStore[][] {
  const groups: MemberStore[][] = [];
  const visit = (statement: Statement): void => {
    let open = new Map<string, MemberStore[]>();
    for (const child of statement.kind === 'block' ? statement.statements : []) {
      const store = child.kind === 'expression' ? memberStoreIn(child.expression) : null;
      // Leaving after a failed allocation is the one exit that keeps a tie that is half made.
      const pointers = [...open.values()]
        .flat()
        .flatMap(({ target }) => (isBuffer(target.field) ? tokens.text(target) : []));
      const tested =
        child.kind === 'if' &&
        child.branches.length === 1 &&
        !child.otherwise &&
        testedForNull(child.branches[0].condition);
      const testsFailure = tested && pointers.includes(tokens.text(tested));
      const isPlain =
        child.kind === 'declare' ||
        (child.kind === 'expression' && (store || !contains(child.expression, takesRecord)));
      const movesRecord = (each: Expression): boolean =>
        (each.kind === 'assign' || each.kind === 'update') &&
        [...open.keys()].some((record) => mentions(record, tokens.text(each.target)));
      if (isPlain ? child.kind === 'expression' && contains(child.expression, movesRecord) : !testsFailure)
        open = new Map();
      if (!store) continue;
      const record = tokens.text({ start: store.target.start, end: store.target.end - 1 });
      if (!open.has(record)) groups.push(open.set(record, []).get(record)!);
      open.get(record)!.push(store);
    }
    forEachChild(statement, visit, () => undefined);
  };
  visit(body);
  return groups.filter((group) => new Set(group.map(({ target }) => isBuffer(target.field))).size === 2);
}

function capacityKept(
  machine: Machine,
  pointer: Member,
  block: Value | undefined,
  counter: Member,
  count: Value | undefined,
): Capacity | null {
  const element = pointer.type.kind === 'pointer' ? machine.fixedSize(pointer.type.pointee) : null;
  if (block?.kind !== 'pointer' || count?.kind !== 'integer' || !element) return null;
  const real = candidatesOf(block, machine.state.constraints).filter(({ place }) => !place.object.isNull);
  const holds = (excess: (spare: Term) => Term): boolean =>
    real.every(
      (each) =>
        each.place.object.origin.kind === 'block' &&
        isNeverPositive(each.constraints, excess(subtract(objectRoom(each)!, times(count, element)))),
    );
  const spare = [element, 0n].find((least) => holds((room) => subtract(constant(least), room)));
  if (spare === undefined) return null;
  return {
    counter: counter.field.name!,
    spareBytes: Number(spare),
    isExact: holds((room) => plus(room, -spare)),
  };
}

function weakest(a: Capacity, b: Capacity): Capacity {
  return {
    counter: a.counter,
    spareBytes: Math.min(a.spareBytes, b.spareBytes),
    isExact: a.isExact && b.isExact && a.spareBytes === b.spareBytes,
  };
}

function commonCapacities(a: readonly Capacity[], b: readonly Capacity[]): Capacity[] {
  return a.flatMap((first) =>
    b.filter(({ counter }) => counter === first.counter).map((second) => weakest(first, second)),
  );
}

/** For each pointer member in each group, the counters that it has room for whenever the group has run. */
function keptBy(
  summariser: Summariser,
  definition: FunctionDefinition,
  groups: readonly MemberStore[][],
): Map<MemberStore, Capacity[]> {
  const values = new Map<Expression, Value>();
  const seen: [MemberStore, Capacity[]][] = [];
  const observer: Observer = {
    stored(machine, lvalue, value) {
      values.set(lvalue, value);
      const group = groups.find((each) => each.at(-1)!.target === lvalue);
      const last = [...new Map(group?.map((store) => [store.target.field, store])).values()];
      for (const store of last.filter(({ target }) => isBuffer(target.field))) {
        const counters = last.filter(({ target }) => !isBuffer(target.field));
        const kept = counters.flatMap(
          ({ target }) =>
            capacityKept(machine, store.target, values.get(store.target), target, values.get(target)) ?? [],
        );
        machine.journal.keep(seen, [store, kept]);
      }
    },
  };
  const run = summariser.interpret(definition, observer, ({ frame }) => {
    frame.liveness = livenessOf(definition.body, new Set(groups.flat()), []);
  });
  const kept = new Map<MemberStore, Capacity[]>();
  for (const [store, capacities] of run ? seen : [])
    kept.set(store, commonCapacities(kept.get(store) ?? capacities, capacities));
  return kept;
}

function fieldsWithin(type: Type): Field[] {
  const element = innermostElement(type);
  return element.kind === 'record'
    ? (element.record.fields ?? []).flatMap((field) => [field, ...fieldsWithin(field.type)])
    : [];
}

/** The members that an initializer may set to something other than zero. */
function initializedFields({ layouts }: Unit, type: Type, initializer: Initializer | null): Field[] {
  const entries =
    initializer?.entries.filter(({ value }) => !isZero(value) && value.type.kind !== 'record') ?? [];
  const isSet = (field: Field): boolean =>
    type.kind !== 'record' ||
    field.owner !== type.record ||
    unknownInOffset(field) !== null ||
    entries.some(({ offsetBits }) => offsetBits === layouts.offsetBits(field));
  return entries.length > 0 ? fieldsWithin(type).filter((field) => mayBeTied(field) && isSet(field)) : [];
}

/** Whether a store may put a new block in a pointer member. */
function mayStoreBlock(store: MemberStore): boolean {
  const value = store.kind === 'assign' ? withoutConversions(store.value) : store;
  return isBuffer(store.target.field) && !['decay', 'address'].includes(value.kind);
}

/** What a store of a block of a constant size keeps. */
function fixedCapacity(summariser: Summariser, store: MemberStore): Capacity[] {
  const call = store.kind === 'assign' ? withoutConversions(store.value) : null;
  if (call?.kind !== 'call' || !isBuffer(store.target.field)) return [];
  const factors = call.arguments.map((each) => (each.kind === 'integer' ? each : withoutConversions(each)));
  const block = factors.every(({ kind }) => kind === 'integer')
    ? summariser.unitModels.blockFrom(call)
    : null;
  const sizes = block?.bytes.split(' * ').map((name) => factors[Number(/^\$(\d+)$/.exec(name)?.[1]) - 1]);
  const spareBytes = sizes?.reduce(
    (all, each) => all * (each?.kind === 'integer' && each.value > 0n ? Number(each.value) : 0),
    1,
  );
  return block && !block.isTrusted && spareBytes && spareBytes < 2 ** 31
    ? [{ counter: null, spareBytes, isExact: block.slack !== 'any' }]
    : [];
}

class StoreNotes {
  private readonly pointers = new Map<string, readonly Capacity[]>();
  private readonly counters = new Map<string, readonly string[]>();

  get all(): MemberStores {
    return {
      pointers: [...this.pointers].map(([member, keeps]) => ({ member, keeps })),
      counters: [...this.counters].map(([member, others]) => ({ member, with: others })),
    };
  }

  /** A pointer is stored and keeps these ties, or a counter is stored along with these members. */
  note(field: Field, keeps: readonly Capacity[] = [], others: readonly string[] = []): void {
    const { pointers, counters } = this;
    const key = memberKey(field);
    if (isBuffer(field)) pointers.set(key, commonCapacities(pointers.get(key) ?? keeps, keeps));
    else
      counters.set(
        key,
        (counters.get(key) ?? others).filter((name) => others.includes(name)),
      );
  }

  /** Whether the stores so far leave some tie within the group unbroken. */
  mayTie(group: readonly MemberStore[]): boolean {
    const isUnbroken = ({ target: { field } }: MemberStore): boolean =>
      this.pointers.get(memberKey(field))?.length !== 0 &&
      group.some(({ target }) => this.counters.get(memberKey(target.field))?.includes(field.name!));
    return group.filter(mayStoreBlock).some(isUnbroken);
  }
}

export function memberStoresOf(unit: Unit, summariser: Summariser): MemberStores {
  const notes = new StoreNotes();
  const reinterpreted = new Set<Type>();
  const noteInitializer = (type: Type, initializer: Initializer | null): void =>
    initializedFields(unit, type, initializer).forEach((field) => notes.note(field));
  for (const { type, initializer } of unit.variables) noteInitializer(type, initializer);
  const grouped = new Map<FunctionDefinition, MemberStore[][]>();
  for (const definition of unit.functions.filter(({ start }) => !unit.tokens.inSystemHeader(start))) {
    const groups = definition.calls.some(({ type }) => type.kind === 'pointer')
      ? groupsIn(unit, definition)
      : [];
    grouped.set(definition, groups);
    const visit = (expression: Expression): void => {
      if (expression.kind === 'compoundLiteral') noteInitializer(expression.type, expression.initializer);
      const exposed =
        expression.kind === 'address' ? expression.operand : unit.isComplete ? null : expression;
      if (exposed?.kind === 'member' && mayBeTied(exposed.field)) notes.note(exposed.field);
      for (const type of reinterpretedIn(summariser.unitModels, expression))
        if (!reinterpreted.has(type)) {
          reinterpreted.add(type);
          fieldsWithin(type)
            .filter(mayBeTied)
            .forEach((field) => notes.note(field));
        }
      const store = memberStoreIn(expression);
      const group = store && groups.find((each) => each.includes(store));
      if (store && !(group && isBuffer(store.target.field)))
        notes.note(
          store.target.field,
          fixedCapacity(summariser, store),
          group?.map(({ target }) => target.field.name!),
        );
    };
    forEachExpression(definition.body, visit, (variable) =>
      noteInitializer(variable.type, variable.initializer),
    );
  }
  // The syntax breaks most ties, so few functions are left to interpret.
  for (const [definition, groups] of grouped) {
    const hopeful = groups.filter((group) => notes.mayTie(group));
    const kept = hopeful.length > 0 ? keptBy(summariser, definition, hopeful) : null;
    for (const store of groups.flat())
      if (isBuffer(store.target.field))
        notes.note(store.target.field, [...(kept?.get(store) ?? []), ...fixedCapacity(summariser, store)]);
  }
  return notes.all;
}

/** The ties that every unit keeps, by the key of the pointer member. */
export function tiesAmong(units: readonly MemberStores[]): Map<string, Capacity> {
  const kept = new Map<string, readonly Capacity[]>();
  const companions = new Map<string, readonly string[]>();
  for (const { member, keeps } of units.flatMap(({ pointers }) => pointers))
    kept.set(member, commonCapacities(kept.get(member) ?? keeps, keeps));
  for (const { member, with: others } of units.flatMap(({ counters }) => counters))
    companions.set(
      member,
      (companions.get(member) ?? others).filter((name) => others.includes(name)),
    );
  return new Map(
    [...kept].flatMap(([member, capacities]) => {
      const [record, pointer] = member.split('.');
      const tie = capacities.find(
        ({ counter }) => !counter || companions.get(`${record}.${counter}`)?.includes(pointer),
      );
      return tie ? [[member, tie]] : [];
    }),
  );
}
