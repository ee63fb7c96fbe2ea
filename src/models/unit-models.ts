// Which model a call has. The C library's comes first, then what the program says, then the attributes.
import { atMost } from '../domain/integers/range.js';
import { markOf } from '../domain/memory/marks.js';
import { Event, passThrough } from '../domain/memory/values.js';
import {
  constant,
  ZERO,
  soleUnknown,
  fromOutside,
  isConstant,
  subtract,
  type Term,
} from '../domain/integers/term.js';
import { unknownValue } from '../domain/memory/access.js';
import { stringContents } from '../domain/memory/contents.js';
import { type Value, type Pointer } from '../domain/memory/values.js';
import { isFollowed, visitCallee } from '../interpreter/calls.js';
import { evaluate } from '../interpreter/expressions.js';
import { Machine } from '../interpreter/machine.js';
import { withoutConversions, withoutDecay } from '../interpreter/operands.js';
import type { Doubt, Models, VariableFacts } from '../interpreter/surroundings.js';
import { rangeOfName } from '../interpreter/variables.js';
import { isProgramEntry } from '../semantics/builtins/traits.js';
import type {
  Member,
  Call,
  FunctionEntity,
  FunctionDefinition,
  Variable,
  VariableUse,
  Expression,
} from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type Field } from '../types/type.js';
import { callAllocator, isPlainArgument } from './allocators.js';
import { handsUnwritten } from './buffers.js';
import { numberInTable, unknownTarget, withSize, pointerInMember } from './members.js';
import { isPlainlyMet, plainBytes } from './plain-arguments.js';
import { sizersIn } from './sizers.js';
import { type Invocation, amountAt } from './amounts.js';
import { requirementSignature, observeRequirements, applyEffects, sizeAt, withSlack } from './apply.js';
import { type Carving, carvingsIn, carve } from './arenas.js';
import { declaredRequirements, allocatedByAttribute, promisedObjects, declaredBlock } from './attributes.js';
import { targetsOfCallee, commonModel } from './call-targets.js';
import { CHECKED_FUNCTIONS } from './checked-functions.js';
import { handOver } from './frees.js';
import { hookCalled } from './hooks.js';
import { doubtsIn, pointsToRecord } from './doubts.js';
import { INTRINSICS } from './intrinsics.js';
import { type Kept, keptIn, importedInput, parameterKey, holderKey, variableKey } from './kept-inputs.js';
import { LibraryCall } from './library-call.js';
import { LIBRARY_ROWS, READING_STREAM, DESCRIPTOR } from './library-rows.js';
import { mayBeMisuse, observeMisuse } from './misuse.js';
import { type BlockResult, type FunctionModel, type ProgramFacts, NO_FACTS } from './model.js';
import { enterProgram, inputOfVariable, sourceIn } from './outside.js';
import { textOf } from './print-format.js';
import { scansCharacters } from './scan-format.js';
import { type Signature, libraryName, signatureOf } from './signature.js';
import { startupCall } from './startup-blocks.js';
import { classByTable } from './character-classes.js';
import { callWriter } from './writer-call.js';

const NO_MODEL: FunctionModel = {};

/** How the check treats a call: listed with its verdict, or only if it is at fault. */
export interface Checking {
  readonly signature: Signature;
  readonly isListed: boolean;
}

function scansOnlyNumbers(call: Call, { row, roles }: Signature): boolean {
  const format = row.kind === 'scan' ? withoutConversions(call.arguments[roles.indexOf('format')]) : null;
  return (
    format?.kind === 'decay' && format.operand.kind === 'string' && !scansCharacters(format.operand.units)
  );
}

interface Callee {
  /** The library's name for it. Null for a function of the program's own. */
  readonly name: string | null;
  /** Of a function that the unit defines, only what it requires: the rest costs a summary. */
  readonly model: FunctionModel;
  readonly mayBeSummarised?: boolean;
}

const UNKNOWN_CALLEE: Callee = { name: null, model: NO_MODEL };

function opensToRead({ arguments: [, , given] }: Call): boolean {
  const mode = given && withoutDecay(withoutConversions(given));
  return mode?.kind === 'string' && /^r[^+]*$/.test(textOf(mode.units));
}

export function isLibraryName(name: string): boolean {
  return CHECKED_FUNCTIONS.has(name) || INTRINSICS.has(name) || LIBRARY_ROWS.has(name);
}

export class UnitModels implements Models {
  private readonly callees = new Map<FunctionEntity, Callee>();
  private readonly carvings = new Map<FunctionDefinition, ReadonlyMap<Expression, Carving>>();
  private readonly throughPointers = new Map<Call, Callee>();
  private readonly signatures = new Map<Call, Signature | null>();
  private readonly checkings = new Map<Call, Checking | null>();
  private sizers: ReadonlySet<Field | Variable> | null = null;

  constructor(
    private readonly unit: Unit,
    private readonly facts: ProgramFacts = NO_FACTS,
  ) {}

  private lookUp(entity: FunctionEntity): Callee {
    let found = this.callees.get(entity);
    if (found) return found;
    const name = libraryName(this.unit, entity);
    const isLibrary = name !== null && isLibraryName(name);
    const mayBeSummarised = !isLibrary && !!entity.definition;
    const known = isLibrary
      ? LIBRARY_ROWS.get(name)
      : mayBeSummarised
        ? null
        : this.facts.functionModel(entity);
    const model = known ?? NO_MODEL;
    const declared = isLibrary ? [] : declaredRequirements(this.unit, entity);
    found = { name, model: declared.length > 0 ? { ...model, requires: declared } : model, mayBeSummarised };
    this.callees.set(entity, found);
    return found;
  }

  /** What is true of a call with so many arguments, whichever of the functions it reaches. */
  commonTo(targets: readonly FunctionEntity[], argumentCount: number): FunctionModel {
    const models = targets.map((entity) => {
      const { name, model, mayBeSummarised } = this.lookUp(entity);
      const isUnlike =
        entity.type.parameters.length !== argumentCount || (name !== null && CHECKED_FUNCTIONS.has(name));
      if (isUnlike || model.writer) return NO_MODEL;
      return mayBeSummarised ? { ...this.facts.functionModel(entity), ...model } : model;
    });
    return models.length > 0 ? commonModel(models) : NO_MODEL;
  }

  private calleeOf(call: Call): Callee {
    if (call.entity) {
      const callee = this.lookUp(call.entity);
      return callee.name === 'fmemopen' && opensToRead(call) ? { ...callee, model: READING_STREAM } : callee;
    }
    let found = this.throughPointers.get(call);
    if (found) return found;
    const targets = targetsOfCallee(this.unit, call.callee);
    const hook = targets ? null : hookCalled(call);
    const model = hook
      ? (this.facts.variableModel(hook)?.hook ?? NO_MODEL)
      : this.commonTo(targets ?? [], call.arguments.length);
    found = Object.keys(model).length > 0 ? { ...UNKNOWN_CALLEE, model } : UNKNOWN_CALLEE;
    this.throughPointers.set(call, found);
    return found;
  }

  private nameOf({ entity, callee }: Call): string {
    return entity?.name ?? this.unit.tokens.text(callee);
  }

  private signatureAt(call: Call, { name, model }: Callee): Signature | null {
    if (!name) return null;
    let signature = this.signatures.get(call);
    if (signature === undefined)
      this.signatures.set(call, (signature = signatureOf(call, name, model.writer)));
    return signature;
  }

  checking(call: Call): Checking | null {
    let checking = this.checkings.get(call);
    if (checking === undefined) this.checkings.set(call, (checking = this.findChecking(call)));
    return checking;
  }

  private findChecking(call: Call): Checking | null {
    const callee = this.calleeOf(call);
    const { name, model } = callee;
    const signature = this.signatureAt(call, callee);
    if (signature) return { signature, isListed: !scansOnlyNumbers(call, signature) };
    const requirements = (model.requires ?? []).filter((requirement) => {
      const argument = call.arguments.at(requirement.parameter - 1);
      return argument?.type.kind === 'pointer' && !isPlainlyMet(requirement, plainBytes(this.unit, argument));
    });
    const write = requirements.find(({ access, isTyped }) => access !== 'read' && !isTyped);
    if (requirements.length === 0 && !(name && mayBeMisuse(call, name))) return null;
    const shown = write ?? requirements.at(0) ?? { parameter: 1, bytes: '0' };
    return {
      signature: requirementSignature(call, name ?? this.nameOf(call), shown),
      isListed: write !== undefined,
    };
  }

  /** Whether what the call writes through its arguments is judged at the call, or known to be nothing. */
  accountsForWrites(call: Call): boolean {
    if (!call.entity) return false;
    const { name, model } = this.lookUp(call.entity);
    const isLibrary = name !== null && (INTRINSICS.has(name) || LIBRARY_ROWS.has(name));
    return isLibrary || model.changes?.length === 0 || this.checking(call)?.isListed === true;
  }

  isSizedBy(lvalue: Member | VariableUse): boolean {
    this.sizers ??= sizersIn(this.unit, (call) => this.checking(call)?.isListed === true);
    return this.sizers.has(lvalue.kind === 'member' ? lvalue.field : lvalue.variable);
  }

  measures({ calls }: FunctionDefinition, pointer: Expression): boolean {
    const { tokens } = this.unit;
    const isOfPointer = ({ entity, arguments: [text] }: Call): boolean =>
      entity?.name === 'strlen' && !!text && tokens.text(withoutConversions(text)) === tokens.text(pointer);
    return calls.some(isOfPointer);
  }

  readonly masked = classByTable;

  isChecked(call: Call): boolean {
    return this.checking(call) !== null;
  }

  call(machine: Machine, call: Call, values: readonly Value[], interpret: () => Value): Value | null {
    const { entity } = call;
    const callee = this.calleeOf(call);
    const { name, model: stated, mayBeSummarised } = callee;
    const invocation = {
      machine,
      call,
      name: name ?? (stated === NO_MODEL && !entity ? '' : this.nameOf(call)),
      values,
    };
    if (name) observeMisuse(invocation);
    const signature = this.signatureAt(call, callee);
    if (signature) this.markKept(invocation, signature);
    if (signature) return callWriter(new LibraryCall(machine, call, signature, values));
    if (stated.requires) observeRequirements(invocation, stated);
    const special = name ? INTRINSICS.get(name)?.(invocation) : null;
    if (special) return special;
    if (name === null && isFollowed(machine, call, values) && !this.isArena(call))
      return allocatedByAttribute(invocation, this.withinCount(invocation, interpret()));
    if (entity && (name === null || !isLibraryName(name))) {
      handOver(invocation);
      if (handsUnwritten(invocation)) this.facts.noteUnwritten?.(entity.name);
    }
    const summary = mayBeSummarised ? this.facts.functionModel(entity!) : null;
    const model = summary ? { ...summary, ...stated } : stated;
    if (model === NO_MODEL) {
      const isAllocator =
        !entity?.definition &&
        declaredBlock(call) &&
        call.arguments.every(({ type }) => isPlainArgument(type));
      return allocatedByAttribute(
        invocation,
        isAllocator ? callAllocator(invocation, [], interpret) : interpret(),
      );
    }
    if (name === null) visitCallee(machine, call, values);
    if (name !== null && LIBRARY_ROWS.has(name)) return applyEffects(invocation, model);
    // The compiler sees one file, so it knows a block by its attribute or not at all.
    const apply = (): Value => applyEffects(invocation, model);
    const result = model.assigns ? callAllocator(invocation, model.assigns, apply) : apply();
    return declaredBlock(call)
      ? allocatedByAttribute(invocation, result)
      : passThrough(result, 'result', call, Event.OutOfSight);
  }

  /** That a wrapper of `read` gives at most its count is lost in the joins of its retry loop, but its summary has it. */
  private withinCount(invocation: Invocation, result: Value): Value {
    const { machine, call } = invocation;
    if (result.kind !== 'integer' || isConstant(result)) return result;
    const wrapsWriter = call.entity?.definition?.calls.some((inner) => this.checking(inner)?.isListed);
    const returns = wrapsWriter ? this.facts.functionModel(call.entity!)?.returns : null;
    const most =
      returns?.kind === 'integer' && returns.max?.startsWith('$') ? amountAt(invocation, returns.max) : null;
    if (most) machine.state.assume(subtract(result, most), atMost(0n));
    return result;
  }

  private takeAsInput(value: Value, kept: Kept | null): void {
    if (value.kind !== 'pointer' || !kept || kept.form === 'descriptor') return;
    const { source, form, maxLength } = kept;
    value.places[0].object.input ??= {
      source,
      form,
      maxBytes: maxLength === undefined ? undefined : BigInt(maxLength),
    };
  }

  /** Marks the arrays and descriptors that a writer is given, if outside data was kept in them. */
  private markKept({ machine, call, values }: Invocation, { roles, row }: Signature): void {
    values.forEach((value, i) => {
      const isDescriptor = row.kind === 'descriptor' && roles[i] === 'value';
      if (!isDescriptor && !['from', '...'].includes(roles[i])) return;
      const kept = keptIn(this.unit, this.facts, call.arguments[i], machine.frame.definition);
      if (!kept || sourceIn(machine, value)) return;
      if (isDescriptor && kept.form === 'descriptor' && value.kind === 'integer' && soleUnknown(value))
        fromOutside(value, kept.source, 'kept', { max: BigInt(DESCRIPTOR.supplies) });
      if (value.kind !== 'pointer' || kept.maxLength === undefined) return;
      for (const { object, offsetBytes } of value.places)
        if (isConstant(offsetBytes) && !object.isNull) {
          const { constant: start } = offsetBytes;
          machine.heap.mark(
            object,
            markOf('outside', start, start + BigInt(kept.maxLength + 1), kept.source),
          );
        }
    });
  }

  parameters(machine: Machine, definition: FunctionDefinition): Value[] {
    const values = definition.parameters.map((parameter) =>
      unknownValue(machine.heap, parameter.type, rangeOfName(parameter), 'parameter'),
    );
    promisedObjects(machine, definition, values);
    if (isProgramEntry(definition.entity)) enterProgram(machine, definition, values);
    definition.parameters.forEach((parameter, i) =>
      this.takeAsInput(
        values[i],
        importedInput(this.facts, parameterKey(definition.entity, i), rangeOfName(parameter)),
      ),
    );
    return values;
  }

  private doubtOf(key: string | null): Doubt | undefined {
    return key === null ? undefined : (doubtsIn(this.unit).get(key) ?? this.facts.doubtOf(key) ?? undefined);
  }

  variable(machine: Machine, variable: Variable): VariableFacts | null {
    const facts = variable.linkage === 'external' ? this.importedVariable(machine, variable) : null;
    const doubt = variable.type.kind === 'array' ? this.doubtOf(variableKey(variable)) : undefined;
    return doubt ? { ...facts, doubt } : facts;
  }

  private importedVariable(machine: Machine, variable: Variable): VariableFacts | null {
    const input = inputOfVariable(variable);
    if (input) return { input };
    const model = this.facts.variableModel(variable);
    if (!model) return null;
    const { type } = variable;
    const [sizeBytes, scalarBytes] = [
      model.sizeBytes === undefined ? undefined : constant(model.sizeBytes),
      machine.fixedSize(type),
    ];
    if (model.length !== undefined && type.kind === 'array')
      return { sizeBytes, contents: stringContents(constant(model.length), 1) };
    if (model.value === undefined || type.kind !== 'integer' || !scalarBytes) return { sizeBytes };
    const cell = { offsetBytes: ZERO, sizeBytes: scalarBytes, value: constant(BigInt(model.value)), type };
    return { sizeBytes, contents: { cells: [cell], runs: [] } };
  }

  /** The pieces that a function takes from an arena. */
  carvingsOf(definition: FunctionDefinition | null | undefined): ReadonlyMap<Expression, Carving> | null {
    if (definition?.entity.type.result.kind !== 'pointer') return null;
    if (!this.carvings.has(definition)) this.carvings.set(definition, carvingsIn(this.unit, definition));
    return this.carvings.get(definition)!;
  }

  /** An arena's summary leaves out the sizes that no allocator could meet, which following it cannot. */
  private isArena({ entity }: Call): boolean {
    return (
      !!this.carvingsOf(entity?.definition)?.size &&
      this.facts.functionModel(entity!)?.returns?.kind === 'block'
    );
  }

  numberIn(machine: Machine, lvalue: Member, address: Pointer, number: Term): Term | null {
    return numberInTable(machine, this.facts, lvalue, address, number);
  }

  /** A pointer may be outside data that was kept there, a piece of an arena, or of a size that the program gives it. */
  pointerIn(machine: Machine, lvalue: Expression, address: Pointer, pointer: Pointer): Pointer | null {
    const { definition } = machine.frame;
    const unknown = unknownTarget(pointer);
    this.takeAsInput(pointer, keptIn(this.unit, this.facts, lvalue, definition));
    if (unknown && pointsToRecord(lvalue) && this.doubtOf(holderKey(lvalue))) unknown.mayBeShort = true;
    if (lvalue.kind !== 'member') {
      const startupBytes =
        unknown && lvalue.kind === 'variable' && this.startupBytes(machine, lvalue.variable);
      return startupBytes
        ? withSize(machine, lvalue, unknown, startupBytes, { counter: null, isInferred: true })
        : null;
    }
    const carving = this.carvingsOf(definition)?.get(lvalue);
    return carving
      ? carve(machine, definition!, lvalue, carving)
      : pointerInMember(machine, this.facts, lvalue, address, pointer);
  }

  /** The block that a call gives, without following it. */
  blockFrom(call: Call): BlockResult | null {
    const { model, mayBeSummarised } = this.calleeOf(call);
    const returns = (mayBeSummarised ? this.facts.functionModel(call.entity!) : model)?.returns;
    return returns?.kind === 'block' ? returns : declaredBlock(call);
  }

  private startupBytes(machine: Machine, pointer: Variable): Term | null {
    const call = startupCall(this.unit, pointer);
    const block = call && this.blockFrom(call);
    if (!block || block.isTrusted) return null;
    const values = call.arguments.map((argument) => evaluate(machine, argument));
    const askedBytes = sizeAt({ machine, call, name: '', values }, block);
    return askedBytes && block.slack === 'any' ? withSlack(machine, askedBytes) : askedBytes;
  }
}
