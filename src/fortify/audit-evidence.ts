// Evidence that a trailing array is used past its bound: allocations, indexes and copies.

import { memberNode } from '../interpreter/names.js';
import type { Observer } from '../interpreter/surroundings.js';
import { isWrite, type WriteObservation } from '../models/accesses.js';
import type { ProgramFacts } from '../models/model.js';
import { UnitModels } from '../models/unit-models.js';
import type { Call, Conversion, Expression, Index } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Analysis } from '../size/analysis.js';
import { bytesOf, quote } from '../size/describe.js';
import type { Pointer, Value } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { formulaOf } from '../size/formula.js';
import { type Constraints, bounds } from '../domain/integers/constraints.js';
import { type Term, add, constant, isConstant } from '../domain/integers/term.js';
import { withoutConversions } from '../interpreter/operands.js';
import { execute } from '../interpreter/statements.js';
import type { Machine } from '../interpreter/machine.js';
import type { Diagnostic, Remark } from '../source/diagnostic.js';
import type { Field, RecordDefinition } from '../types/type.js';
import { fitOf } from './verdict.js';

export interface Evidence extends Remark {
  readonly kind: 'allocation' | 'index' | 'copy';
}

/** The last member of a struct, if it is an array with a fixed bound. */
export function trailingArrayOf({ keyword, fields }: RecordDefinition): Field | null {
  const last = keyword === 'struct' ? fields?.at(-1) : undefined;
  return last?.type.kind === 'array' && last.type.length !== null ? last : null;
}

function trailingField(expression: Expression): Field | null {
  return expression.kind === 'member' && trailingArrayOf(expression.field.owner) === expression.field
    ? expression.field
    : null;
}

/** The sum as it was written, before it was reduced into `size_t`. */
function unwrapped(term: Term): Term {
  return term.parts.reduce((sum, { unknown, factor }) => {
    const part = { ...term, constant: 0n, parts: [{ unknown, factor }] };
    return add(
      sum,
      unknown.derivation?.kind === 'wrapped' && factor === 1n ? unwrapped(unknown.derivation.source) : part,
    );
  }, constant(term.constant));
}

class EvidenceObserver implements Observer {
  readonly evidence = new Map<Field, Evidence[]>();
  private readonly noted = new Set<Expression>();
  private readonly argumentValues = new Map<Call, readonly Value[]>();

  constructor(private readonly unit: Unit) {}

  private note(field: Field, kind: Evidence['kind'], at: Expression, message: string): void {
    if (this.noted.has(at) || this.unit.tokens.inSystemHeader(at.start)) return;
    this.noted.add(at);
    const known = this.evidence.get(field) ?? [];
    this.evidence.set(field, known);
    known.push({ ...this.unit.tokens.position(at.start), kind, message });
  }

  called(_: Machine, call: Call, values: readonly Value[]): void {
    if (call.entity && /alloc/i.test(call.entity.name)) this.argumentValues.set(call, values);
  }

  /** A project's own allocator rarely has `alloc_size`, so its one integer argument is taken for the size. */
  private allocatedBytes({ operand }: Conversion, { places }: Pointer): Term | null {
    const block = places.find(
      ({ object, offsetBytes }) =>
        object.origin.kind === 'block' && isConstant(offsetBytes) && offsetBytes.constant === 0n,
    );
    const call = withoutConversions(operand);
    const sizes =
      call.kind === 'call'
        ? this.argumentValues.get(call)?.filter((value) => value.kind === 'integer')
        : undefined;
    return block?.object.sizeBytes ?? (sizes?.length === 1 ? sizes[0] : null);
  }

  converted(machine: Machine, conversion: Conversion, pointer: Pointer): void {
    const pointee = conversion.type.kind === 'pointer' ? conversion.type.pointee : null;
    const field = pointee?.kind === 'record' ? trailingArrayOf(pointee.record) : null;
    const allocated = field && this.allocatedBytes(conversion, pointer);
    // A struct that is nothing but its array is a cell of a table, not a header with a tail.
    if (!field || !allocated || field.index === 0) return;
    const { layouts } = this.unit;
    const recordBytes = BigInt(layouts.record(field.owner).sizeBytes);
    const written = unwrapped(allocated);
    const isArrayOfRecords =
      recordBytes > 0n &&
      [written.constant, ...written.parts.map(({ factor }) => factor)].every((n) => n % recordBytes === 0n);
    const elementBytes = field.type.kind === 'array' ? BigInt(layouts.sizeOf(field.type.element) ?? 1) : 1n;
    const coversHeader =
      written.constant + elementBytes >= layouts.offsetBits(field) / 8 && written.constant > 0n;
    if (isArrayOfRecords || !coversHeader || bounds(machine.state.constraints, allocated).max <= recordBytes)
      return;
    const formula = formulaOf(allocated, this.unit.tokens);
    const amount = formula === null ? 'more' : `${formula} bytes`;
    this.note(
      field,
      'allocation',
      conversion,
      `the struct has ${recordBytes} bytes, and ${amount} ${formula === null ? 'may be' : 'are'} allocated`,
    );
  }

  /** With a bound of 0 or 1 any variable index tells; with a larger one, only an end that the code names. */
  private exceeds(constraints: Constraints, need: Term, room: number, field: Field): boolean {
    const fit = fitOf(constraints, need, constant(room));
    return fit === 'unknown' ? field.type.kind === 'array' && (field.type.length ?? 0) <= 1 : fit !== 'fits';
  }

  indexed({ state }: Machine, element: Index, index: Term): void {
    const field = element.pointer.kind === 'decay' ? trailingField(element.pointer.operand) : null;
    const length = field?.type.kind === 'array' ? (field.type.length ?? 0) : 0;
    // `&array[bound]` is an ordinary way to name the end of a long array.
    if (
      !field ||
      !state.isReachable ||
      !this.exceeds(state.constraints, index, length > 1 ? length : length - 1, field)
    )
      return;
    if (sharpBounds(state.constraints, index).max > 0n)
      this.note(field, 'index', element, `${quote(this.unit, element)} reaches past the bound`);
  }

  written({ site, write, constraints }: WriteObservation): void {
    for (const { member, offsetInMemberBytes } of write.destination.places) {
      const field = member && trailingField(memberNode(member.expression));
      const declaredBytes = field && this.unit.layouts.sizeOf(field.type);
      // In a plainly declared struct such a copy is a fault, which the check reports.
      if (!field || declaredBytes === null || member.reach === 'declared') continue;
      if (!this.exceeds(constraints, add(write.writtenBytes, offsetInMemberBytes), declaredBytes, field))
        continue;
      const written = bytesOf(this.unit, constraints, write.writtenBytes);
      this.note(
        field,
        'copy',
        site,
        `${write.signature.name} writes ${written} into the array, which is declared with ${declaredBytes}`,
      );
    }
  }
}

export function gatherEvidence(
  unit: Unit,
  facts?: ProgramFacts,
): {
  evidence: ReadonlyMap<Field, Evidence[]>;
  diagnostics: Diagnostic[];
} {
  const observer = new EvidenceObserver(unit);
  const analysis = new Analysis(
    unit,
    { sitesIn: () => [], isSettled: () => true },
    new UnitModels(unit, facts),
    observer,
  );
  for (const definition of unit.functions) {
    const machine = analysis.interpret(definition, (started) => execute(started, definition.body));
    for (const observation of machine?.journal.observations ?? [])
      if (isWrite(observation) && observation.write.kind === 'write') observer.written(observation);
  }
  return { evidence: observer.evidence, diagnostics: analysis.diagnostics };
}
