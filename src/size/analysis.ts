// Decides which functions to walk, and gathers what the walks saw of each site: a size query or a checked call.
//
// Each function that holds a site is walked alone. If that leaves a site open, its
// callers are walked too and follow the call, and so on upwards for a few levels.

import type { Value } from '../domain/memory/values.js';
import type { Observation } from '../interpreter/journal.js';
import type { Observer, Surroundings, Guide } from '../interpreter/surroundings.js';
import { UnitModels } from '../models/unit-models.js';
import type { Call, FunctionDefinition, FunctionEntity, SizeQuery, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { hasAttribute } from '../types/attributes.js';
import { MAX_CALLER_LEVELS, SMALL_HELPER_TOKENS, CONTEXT_STEPS } from '../interpreter/budget.js';
import { enterAsRoot } from '../interpreter/calls.js';
import { Focus } from '../interpreter/focus.js';
import { indexBy } from '../source/groups.js';
import { execute } from '../interpreter/statements.js';
import { OutOfBudget, Machine } from '../interpreter/machine.js';

export type Site = Call | SizeQuery;

export interface Interest {
  sitesIn(definition: FunctionDefinition): readonly Site[];
  /** Whether knowing the caller could no longer change the answer. */
  isSettled(observation: Observation): boolean;
}

interface Findings {
  readonly missed: ReadonlySet<FunctionDefinition>;
  readonly hasMetBudget: boolean;
  readonly order: number;
}

export class Analysis implements Guide {
  readonly diagnostics: Diagnostic[] = [];
  private readonly callers = new Map<FunctionDefinition, FunctionDefinition[]>();
  /** Null for a function that ran out of budget. */
  private readonly findings = new Map<FunctionDefinition, Findings | null>();
  /** By site, and then by the function that the run began in. */
  private readonly observations = new Map<Expression, Map<FunctionDefinition, readonly Observation[]>>();
  private readonly parameters = new Map<FunctionDefinition | null, readonly Value[]>();
  private readonly callCounts = new Map<FunctionDefinition, number>();
  /** For each function that has or leads to sites which only its callers can decide, those sites. */
  private readonly open = new Map<FunctionEntity, Focus>();

  private readonly withUnseenCallers = new WeakMap<Observation, 'budget' | 'other'>();

  constructor(
    private readonly unit: Unit,
    private readonly interest: Interest,
    readonly models: UnitModels = new UnitModels(unit),
    private readonly observer: Observer = {},
  ) {
    const own = new Set(unit.functions.map(({ entity }) => entity));
    for (const caller of unit.functions)
      for (const { entity } of caller.calls) {
        const callee = entity && own.has(entity) ? entity.definition : null;
        if (!callee) continue;
        this.callCounts.set(callee, (this.callCounts.get(callee) ?? 0) + 1);
        const known = this.callers.get(callee);
        if (!known) this.callers.set(callee, [caller]);
        else if (known.at(-1) !== caller) known.push(caller);
      }
  }

  /**
   * Walks every function that holds a site or calls one that needs it. Each is yielded once all the ways to its sites
   * have been seen, and what was seen there is then let go, as it takes several times the memory of the code.
   */
  *run(): Generator<FunctionDefinition> {
    const order = this.calleesFirst();
    const lastCallers = this.lastCallersIn(order);
    const finishedAfter = indexBy(order, (definition) => order[lastCallers.get(definition)!]);
    for (const definition of order) {
      const focus = this.focusOf(definition);
      if (focus.sites.size + focus.callees.size > 0) this.examine(definition, focus);
      for (const finished of finishedAfter.get(definition) ?? []) {
        yield finished;
        for (const site of this.interest.sitesIn(finished)) this.observations.delete(site);
      }
    }
  }

  /** For each function, the last position of itself and the callers that may be asked about it. */
  private lastCallersIn(order: readonly FunctionDefinition[]): Map<FunctionDefinition, number> {
    let last = new Map(order.map((definition, position) => [definition, position]));
    for (let level = 0; level < MAX_CALLER_LEVELS; level++) {
      const nearer = last;
      const latest = (most: number, caller: FunctionDefinition): number =>
        Math.max(most, nearer.get(caller)!);
      last = new Map(
        order.map((each) => [each, (this.callers.get(each) ?? []).reduce(latest, nearer.get(each)!)]),
      );
    }
    return last;
  }

  get surroundings(): Surroundings {
    return { models: this.models, guide: this, observer: this.observer };
  }

  /** The values that a function's parameters had when it was interpreted alone. */
  parametersOf(definition: FunctionDefinition | null): readonly Value[] {
    return this.parameters.get(definition) ?? [];
  }

  private focusOf(definition: FunctionDefinition): Focus {
    const focus = new Focus(definition);
    for (const site of this.interest.sitesIn(definition)) focus.sites.add(site);
    for (const { entity } of definition.calls) {
      const open = entity && this.open.get(entity);
      if (open) focus.callees.set(entity, open);
    }
    return focus;
  }

  private calleesFirst(): FunctionDefinition[] {
    const byEntity = new Map(this.unit.functions.map((definition) => [definition.entity, definition]));
    const seen = new Set<FunctionDefinition>();
    const order: FunctionDefinition[] = [];
    for (const first of this.unit.functions) {
      const stack = seen.has(first) ? [] : [{ definition: first, nextCall: 0 }];
      seen.add(first);
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const call = top.definition.calls.at(top.nextCall++);
        const callee = call?.entity && byEntity.get(call.entity);
        if (!call) {
          order.push(top.definition);
          stack.pop();
        } else if (callee && !seen.has(callee)) {
          seen.add(callee);
          stack.push({ definition: callee, nextCall: 0 });
        }
      }
    }
    return order;
  }

  isInlined(definition: FunctionDefinition): boolean {
    const { entity, start, end } = definition;
    if (hasAttribute(entity, 'always_inline')) return true;
    if (hasAttribute(entity, 'noinline', 'noipa', 'optnone') || entity.type.isVariadic) return false;
    return (
      end - start <= SMALL_HELPER_TOKENS ||
      (this.isClosed(definition) && this.callCounts.get(definition) === 1)
    );
  }

  /** Whether every call to the function stands in this unit, by name. */
  private isClosed({ entity }: FunctionDefinition): boolean {
    const isKeptAlive = hasAttribute(entity, 'used', 'constructor', 'destructor');
    return entity.linkage !== 'external' && !entity.isAddressTaken && !isKeptAlive && this.unit.isComplete;
  }

  /** Starts a walk of a function's body. Null, with a note, if it is too costly. */
  interpret(
    definition: FunctionDefinition,
    run: (machine: Machine, parameters: readonly Value[]) => void,
  ): Machine | null {
    const machine = new Machine(this.unit, this.surroundings, definition);
    try {
      const parameters = enterAsRoot(machine, definition);
      this.parameters.set(definition, parameters);
      run(machine, parameters);
      return machine;
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
      const message = `${definition.entity.name} is too costly to follow, so the sizes in it are unknown`;
      const position = this.unit.tokens.position(definition.entity.token);
      this.diagnostics.push({ ...position, severity: 'note', code: 'analysis-budget', message });
      return null;
    }
  }

  private examine(definition: FunctionDefinition, focus: Focus): void {
    const machine = this.interpret(definition, (started) => {
      started.frame.focus = focus;
      started.frame.liveness = focus.liveness;
      execute(started, definition.body);
    });
    if (!machine) return void this.findings.set(definition, null);
    const observations = machine.journal.observations.filter(({ callers, site }) => focus.has(callers, site));
    for (const [site, seen] of indexBy(observations, ({ site }) => site))
      this.observations.set(site, (this.observations.get(site) ?? new Map()).set(definition, seen));
    const open = new Focus(definition);
    if (this.callers.has(definition) && machine.steps <= CONTEXT_STEPS)
      for (const observation of observations) {
        const { callers, site } = observation;
        if (
          callers.length < MAX_CALLER_LEVELS &&
          !open.has(callers, site) &&
          !this.interest.isSettled(observation)
        )
          open.add(callers, site);
      }
    if (open.sites.size + open.callees.size > 0) this.open.set(definition.entity, open);
    this.findings.set(definition, {
      missed: machine.missed,
      hasMetBudget: !machine.hasBudgetForContext || machine.hasMetDepth,
      order: this.findings.size,
    });
  }

  /** Within a cycle of calls, a caller may have been walked before it was known to matter to its callee. */
  private cameAfter(caller: FunctionDefinition, callee: FunctionDefinition): boolean {
    return (this.findings.get(caller)?.order ?? 0) > (this.findings.get(callee)?.order ?? 0);
  }

  /** Every way that a site is reached. Null if its function could not be followed. */
  observationsOf(site: Site, holder: FunctionDefinition): readonly Observation[] | null {
    return this.findings.get(holder) ? this.gather(site, [holder]) : null;
  }

  /** For one of those: whether this unit calls the function that its run began in by a way that was not followed. */
  hasUnseenCallers(observation: Observation): boolean {
    return this.withUnseenCallers.has(observation);
  }

  /** Whether it was a budget that kept some of those callers from being followed. */
  hasCallersPastBudget(observation: Observation): boolean {
    return this.withUnseenCallers.get(observation) === 'budget';
  }

  /** `chain` leads from the function that was walked down to the one that holds the site. */
  private gather(site: Site, chain: readonly FunctionDefinition[]): readonly Observation[] {
    const [top, ...below] = chain;
    const isByChain = ({ callers }: Observation): boolean =>
      callers.length === below.length && callers.every(({ entity }, i) => entity === below[i].entity);
    const own = this.observations.get(site)?.get(top)?.filter(isByChain) ?? [];
    const isSettled = (): boolean => own.every((observation) => this.interest.isSettled(observation));
    if (isSettled()) return own;
    const isAsked = this.open.has(top.entity) && below.length < MAX_CALLER_LEVELS;
    const callers = this.callers.get(top) ?? [];
    let areAllSeen = !top.entity.isAddressTaken && (isAsked || callers.length === 0);
    const isMissedBy = (caller: FunctionDefinition): boolean =>
      chain.some((link) => this.findings.get(caller)?.missed.has(link) ?? true);
    const inCallers = (isAsked ? callers : []).flatMap((caller) => {
      const missed = chain.includes(caller) ? undefined : this.findings.get(caller)?.missed;
      areAllSeen &&=
        missed !== undefined && !chain.some((link) => missed.has(link)) && this.cameAfter(caller, top);
      return missed ? this.gather(site, [caller, ...chain]) : [];
    });
    const ranOut = (caller: FunctionDefinition): boolean => this.findings.get(caller)?.hasMetBudget ?? true;
    const isByBudget = callers.some((caller) => !isAsked || (ranOut(caller) && isMissedBy(caller)));
    if (!areAllSeen)
      for (const observation of own) this.withUnseenCallers.set(observation, isByBudget ? 'budget' : 'other');
    // A function that no live code calls is still judged by itself.
    return areAllSeen && this.isClosed(top) && inCallers.length > 0 ? inCallers : [...own, ...inCallers];
  }
}
