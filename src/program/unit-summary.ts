// What one unit tells the rest of the program, and what it asks of it. All of it is plain data.
import type { JudgedSite } from '../fortify/sites.js';
import { forEachExpression, withoutDecay } from '../interpreter/operands.js';
import { isInTable } from '../models/members.js';
import { isFunctionPointer } from '../models/hooks.js';
import type { Doubt } from '../interpreter/surroundings.js';
import { doubtsIn } from '../models/doubts.js';
import {
  type FunctionModel,
  type VariableModel,
  type Requirement,
  memberKey,
  columnKey,
} from '../models/model.js';
import type { Variable, FunctionDefinition, FunctionEntity, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { indexBy } from '../source/groups.js';
import { innermostElement } from '../types/relations.js';
import { Qualifier } from '../types/type.js';
import { type MemberStores } from './capacities.js';
import { type WholeFacts, ImportedFacts } from './imports.js';
import { type UnitInputs, inputsOf } from './inputs.js';
import { type Exposure, exposedToIn } from './exposure.js';
import type { Requirements } from './requirements.js';
import { isReplaceable, Summariser, isExported } from './summarise.js';
import { type UnitTables } from './tables.js';
import { openFunctions, trustedHolders, mayLearnOf, columnsBehind, plainlyGivenIn } from './wants.js';

export interface UnitSummary extends Exposure, MemberStores, UnitTables {
  readonly isComplete: boolean;
  /** What its check drew on, which linking must confirm. */
  readonly relied: WholeFacts;
  /** For functions of other units, the bytes that every call here plainly gives each parameter. */
  readonly plainlyGiven: Readonly<Record<string, readonly number[]>>;
  readonly inputs: UnitInputs;
  /** Every function that it defines for others, with a model or without. */
  readonly functions: readonly (readonly [name: string, FunctionModel | null])[];
  readonly variables: readonly (readonly [
    name: string,
    VariableModel & { readonly isConst: boolean; readonly isArray?: boolean },
  ])[];
  /** The functions of other units that it calls, by the file that declares them. */
  readonly called: readonly (readonly [file: string, names: readonly string[]])[];
  /** Its own functions that it calls, and whose other callers decide a write. */
  readonly calledWithin: readonly string[];
  /** The external names that it uses, may write, and takes the address of. */
  readonly used: readonly string[];
  readonly changed: readonly string[];
  readonly addressed: readonly string[];
  /** The variables and members for which it breaks an assumption, and those of which it makes one. */
  readonly doubts: readonly (readonly [key: string, Doubt])[];
  readonly trusted: readonly string[];
  /** The functions and members on which something that is not yet proved may rest. */
  readonly wanted: readonly string[];
  /** Of those, the members that may bound what one of its functions stores for a caller. */
  readonly bounding: readonly string[];
  /** The pointers to functions, in other units, that it calls through. */
  readonly hooks: readonly string[];
  /** The functions that it hands a buffer which may not have been written. */
  readonly givenUnwritten: readonly string[];
  /** The functions whose every call here is safe, if the callers of the named functions give enough room in turn. */
  readonly met: readonly (readonly [name: string, restsOn: readonly string[]])[];
}

function variableModel(
  unit: Unit,
  summariser: Summariser,
  variable: Variable,
): UnitSummary['variables'][number][1] {
  const { type, initializer } = variable;
  const { qualifiers } = innermostElement(type);
  const isConst = (qualifiers & Qualifier.Const) !== 0;
  const sizeBytes = unit.layouts.sizeOf(type);
  if (isReplaceable(variable) || sizeBytes === null) return { isConst };
  const [first, ...others] = initializer?.entries ?? [];
  const value = first && others.length === 0 && !(qualifiers & Qualifier.Volatile) ? first.value : null;
  const isText =
    type.kind === 'array' &&
    value?.kind === 'string' &&
    unit.layouts.sizeOf(type.element) === 1 &&
    value.units.length < sizeBytes;
  return {
    isConst,
    isArray: type.kind === 'array',
    hook: summariser.hookModel(variable),
    sizeBytes: sizeBytes + (initializer?.flexibleBytes ?? 0),
    ...(type.kind === 'integer' && value?.kind === 'integer' && { value: `${value.value}` }),
    ...(isText && { length: [...value.units, 0].indexOf(0) }),
  };
}

function metIn(
  { functions }: Unit,
  sites: readonly JudgedSite[],
  { restingOn }: Requirements,
): UnitSummary['met'] {
  const isSafe = ({ isListed, judgements }: JudgedSite): boolean =>
    isListed && !!judgements?.every(({ verdict }) => verdict === 'safe');
  const grounds = new Map(sites.map((site) => [site.call, isSafe(site) ? [] : restingOn.get(site.call)]));
  const byName = new Map<string, readonly string[] | null>();
  for (const call of functions.flatMap(({ calls }) => calls)) {
    if (!call.entity || call.entity.definition) continue;
    const [known = [], more] = [byName.get(call.entity.name), grounds.get(call)];
    byName.set(call.entity.name, known && more ? [...new Set([...known, ...more])] : null);
  }
  return [...byName].flatMap(([name, restsOn]) => (restsOn ? [[name, restsOn] as const] : []));
}

/** `checked` has what the function's checked calls require. */
function withStores(
  summariser: Summariser,
  definition: FunctionDefinition,
  checked: readonly Requirement[],
): Requirement[] {
  const listed = checked.filter(({ isTyped }) => !isTyped);
  const stores = summariser.storeRequirements(definition, listed.length > 0);
  const isNew = ({ parameter, bytes }: Requirement): boolean =>
    !listed.some((each) => each.parameter === parameter && each.bytes === bytes && !each.when);
  // A store at a fixed place, as to an out-parameter, is too little to make every call a checked one.
  const isWorthChecking = ({ parameter, isLimit, when }: Requirement): boolean =>
    isLimit === true || when === 'some-runs' || listed.some((each) => each.parameter === parameter);
  return [
    ...checked.map((each) =>
      (stores?.unbounded.includes(each.parameter) ?? true) && !each.isTyped
        ? { ...each, isPartial: true }
        : each,
    ),
    ...(stores?.requirements.filter((each) => isNew(each) && isWorthChecking(each)) ?? []),
  ];
}

export function summariseUnit(
  unit: Unit,
  imported: ImportedFacts,
  summariser: Summariser,
  sites: readonly JudgedSite[],
  required: Requirements,
): UnitSummary {
  const { tokens } = unit;
  const open = openFunctions(sites);
  const called = new Set<FunctionEntity>();
  const [used, changed, addressed, wanted, bounding, hooks] = Array.from(
    { length: 6 },
    () => new Set<string>(),
  );
  const trusted = new Set(trustedHolders(sites));
  const definitions = unit.functions.filter(({ start }) => !tokens.inSystemHeader(start));
  // An array of which one element is read is not taken for a string.
  const [subscripted, pointedInto] = [new Set<Expression>(), new Set<Expression>()];
  const visit = (expression: Expression, isOpen: boolean): void => {
    if (expression.kind === 'address') pointedInto.add(expression.operand);
    if (expression.kind === 'index' && expression.type.kind === 'integer' && !pointedInto.has(expression))
      subscripted.add(withoutDecay(expression.pointer));
    if (expression.kind === 'member' && isOpen && expression.type.kind === 'pointer')
      wanted.add(memberKey(expression.field));
    if (expression.kind === 'function' && expression.entity.isAddressTaken)
      addressed.add(expression.entity.name);
    if (expression.kind === 'variable' && expression.variable.linkage === 'external') {
      if ((isOpen && mayLearnOf(unit, expression.variable)) || isFunctionPointer(expression.variable))
        used.add(expression.variable.name);
      if (isFunctionPointer(expression.variable) && !expression.variable.isDefined)
        hooks.add(expression.variable.name);
      if (expression.type.kind === 'array' && !subscripted.has(expression))
        trusted.add(expression.variable.name);
      if (expression.variable.mayChange) changed.add(expression.variable.name);
    }
    const entity = expression.kind === 'call' || expression.kind === 'function' ? expression.entity : null;
    if (
      !entity ||
      entity.definition ||
      entity.name.startsWith('__builtin_') ||
      tokens.inSystemHeader(entity.token)
    )
      return;
    called.add(entity);
    if (isOpen) wanted.add(entity.name);
  };
  for (const definition of definitions)
    forEachExpression(definition.body, (each) => visit(each, open.has(definition)));
  for (const { initializer } of unit.variables)
    for (const { value } of initializer?.entries ?? [])
      forEachExpression({ kind: 'expression', expression: value }, (each) => visit(each, false));

  const functions = definitions
    .filter((each) => isExported(unit, each))
    .map((definition) => {
      const model = definition.entity.name === 'main' ? null : summariser.functionModel(definition.entity);
      const requires = isReplaceable(definition.entity)
        ? []
        : withStores(summariser, definition, required.byFunction.get(definition) ?? []);
      return [definition.entity.name, requires.length > 0 ? { ...model, requires } : model] as const;
    });
  for (const definition of definitions)
    if (isExported(unit, definition) && summariser.storeRequirements(definition, false)?.unbounded.length)
      forEachExpression(definition.body, (each) => isInTable(each) && bounding.add(columnKey(each.field)));
  for (const key of [...bounding, ...columnsBehind(sites)]) wanted.add(key);
  const variables = unit.variables.filter(({ linkage, isDefined }) => linkage === 'external' && isDefined);
  const byFile = indexBy([...called], ({ token }) => tokens.position(token).file);
  return {
    isComplete: unit.isComplete,
    inputs: inputsOf(unit, sites),
    functions,
    variables: variables.map((variable) => [variable.name, variableModel(unit, summariser, variable)]),
    called: [...byFile].map(([file, entities]) => [file, entities.map(({ name }) => name)]),
    calledWithin: [...new Set([...required.restingOn.values()].flat())].filter((name) =>
      unit.functions.some(({ calls }) => calls.some(({ entity }) => entity?.name === name)),
    ),
    met: metIn(unit, sites, required),
    used: [...used],
    changed: [...changed],
    addressed: [...addressed],
    wanted: [...wanted],
    bounding: [...bounding],
    hooks: [...hooks],
    givenUnwritten: [...summariser.givenUnwritten],
    exposedTo: exposedToIn(sites),
    relays: summariser.relays,
    callees: summariser.callees,
    doubts: [...doubtsIn(unit)].filter(([key]) => !key.includes('@')),
    trusted: [...trusted].filter((key) => !doubtsIn(unit).has(key)),
    ...imported.stores,
    ...imported.tables,
    plainlyGiven: plainlyGivenIn(unit),
    relied: imported.relied,
  };
}
