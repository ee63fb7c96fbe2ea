// The audit: each trailing array with a fixed bound, the evidence that it is over-allocated, and what would
// change if it became a flexible array member.

import type { ProgramFacts } from '../models/model.js';
import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, type Position, type Remark, positionKey } from '../source/diagnostic.js';
import { recordName } from '../types/print.js';
import type { Field, RecordDefinition } from '../types/type.js';
import { type Evidence, gatherEvidence, trailingArrayOf } from './audit-evidence.js';
import { type Dependents, dependentsOf } from './audit-uses.js';

export interface TrailingArray extends Position, Dependents {
  readonly record: string;
  readonly member: string;
  readonly bound: number;
  readonly isInSystemHeader: boolean;
  /** It has one of the two over-allocation attributes. */
  readonly isMarked: boolean;
  readonly evidence: readonly Evidence[];
}

export type Fix = 'none' | 'flexible-array' | 'review' | 'pointer-from-allocation';

export function fixFor({ evidence, isMarked, isInSystemHeader, sizeofUses, obstacles }: TrailingArray): Fix {
  if (evidence.length === 0 && !isMarked) return 'none';
  if (isInSystemHeader) return 'pointer-from-allocation';
  return sizeofUses.length + obstacles.length === 0 ? 'flexible-array' : 'review';
}

/** Arrays in system headers are listed only with evidence. */
export function auditUnit(
  unit: Unit,
  facts?: ProgramFacts,
): { arrays: TrailingArray[]; diagnostics: Diagnostic[] } {
  const { evidence, diagnostics } = gatherEvidence(unit, facts);
  const own = unit.records(false).flatMap((record: RecordDefinition) => trailingArrayOf(record) ?? []);
  const fields = [...new Set<Field>([...own, ...evidence.keys()])];
  const dependents = dependentsOf(unit, fields);
  const arrays = fields.map((field, i) => ({
    ...unit.tokens.position(field.token),
    record: recordName(field.owner, unit.dialect),
    member: field.name ?? '',
    bound: field.type.kind === 'array' ? (field.type.length ?? 0) : 0,
    isInSystemHeader: unit.tokens.inSystemHeader(field.token),
    isMarked: field.isOverallocated || field.owner.isOverallocated,
    evidence: evidence.get(field) ?? [],
    ...dependents[i],
  }));
  return { arrays, diagnostics };
}

function union<Item extends Remark>(first: readonly Item[], second: readonly Item[]): Item[] {
  return [...new Map([...first, ...second].map((item) => [positionKey(item), item])).values()];
}

/** Gathers the arrays of many units. One in a shared header is listed once, with what all of them show. */
export class AuditCollector {
  private readonly byPlace = new Map<string, TrailingArray>();

  add(arrays: readonly TrailingArray[]): void {
    for (const array of arrays) {
      const key = `${positionKey(array)}:${array.record}`;
      const known = this.byPlace.get(key) ?? array;
      this.byPlace.set(key, {
        ...known,
        isMarked: known.isMarked || array.isMarked,
        evidence: union(known.evidence, array.evidence),
        sizeofUses: union(known.sizeofUses, array.sizeofUses),
        obstacles: union(known.obstacles, array.obstacles),
      });
    }
  }

  sorted(): TrailingArray[] {
    return [...this.byPlace.values()].sort((a, b) =>
      a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
    );
  }
}
