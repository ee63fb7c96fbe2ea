// What one activation of a function is run for: some of its sites, and calls that lead to sites in its callees.
import type { TokenRange } from '../preprocess/tokens.js';
import type { Call, Expression, FunctionDefinition, FunctionEntity } from '../semantics/tree.js';
import { type Liveness, livenessOf } from './liveness.js';

export class Focus {
  readonly sites = new Set<Expression>();
  readonly callees = new Map<FunctionEntity, Focus>();
  private knownLeadingCalls?: readonly Call[];
  private knownLiveness?: Liveness;

  /** It must be complete before a run uses it. */
  constructor(private readonly definition: FunctionDefinition) {}

  /** Adds a site at the end of a chain of calls, the outermost first. */
  add(callers: readonly Call[], site: Expression, depth = 0): void {
    const entity = callers.at(depth)?.entity;
    if (!entity) return void this.sites.add(site);
    if (!this.callees.has(entity)) this.callees.set(entity, new Focus(entity.definition!));
    this.callees.get(entity)!.add(callers, site, depth + 1);
  }

  has(callers: readonly Call[], site: Expression, depth = 0): boolean {
    const call = callers.at(depth);
    return call ? (this.inCallee(call)?.has(callers, site, depth + 1) ?? false) : this.sites.has(site);
  }

  inCallee({ entity }: Call): Focus | null {
    return (entity && this.callees.get(entity)) ?? null;
  }

  hasAnyIn({ start, end }: TokenRange): boolean {
    const isInside = (node: Expression): boolean => start <= node.start && node.start < end;
    return this.leadingCalls.some(isInside) || [...this.sites].some(isInside);
  }

  get liveness(): Liveness {
    return (this.knownLiveness ??= livenessOf(this.definition.body, this.sites, this.leadingCalls));
  }

  private get leadingCalls(): readonly Call[] {
    return (this.knownLeadingCalls ??= this.definition.calls.filter((call) => this.inCallee(call)));
  }
}
