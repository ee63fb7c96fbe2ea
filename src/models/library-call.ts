// One call to a checked function, with its arguments by role.

import { type Source, sourceAt } from '../domain/integers/source.js';
import { targetsOf } from '../domain/memory/access.js';
import { type Argument, argumentsIn } from '../interpreter/variadic.js';
import type { Call } from '../semantics/tree.js';
import { type StringKind, stringBytes, stringText } from '../domain/memory/strings.js';
import type { Pointer, Value } from '../domain/memory/values.js';
import { maximum, product, convert } from '../domain/integers/arithmetic.js';
import { between } from '../domain/integers/range.js';
import { ONE, type Term, ZERO, times } from '../domain/integers/term.js';
import { asInteger, asPointer } from '../interpreter/expressions.js';
import type { Machine } from '../interpreter/machine.js';
import { sourceIn } from './outside.js';
import type { Signature } from './signature.js';

export class LibraryCall {
  readonly strings: StringKind;
  readonly unitBytes: bigint;

  constructor(
    readonly machine: Machine,
    readonly call: Call,
    readonly signature: Signature,
    readonly values: readonly Value[],
  ) {
    const { unit } = signature.row;
    this.strings = unit === 'wide' ? machine.wideString : machine.narrowString;
    const type = this.argument('to')?.expression.type;
    const pointeeBytes =
      unit === 'pointee' && type?.kind === 'pointer' ? machine.fixedSize(type.pointee) : null;
    this.unitBytes = pointeeBytes ?? BigInt(this.strings.unitBytes);
  }

  all(role: string): Argument[] {
    return this.call.arguments.flatMap((expression, i) =>
      this.signature.roles[i] === role ? [{ expression, value: this.values[i] }] : [],
    );
  }

  argument(role: string): Argument | undefined {
    const index = this.signature.roles.indexOf(role);
    return index < 0 ? undefined : { expression: this.call.arguments[index], value: this.values[index] };
  }

  /** What the format is applied to, whether it follows in the call or in a `va_list`. */
  formatted(): readonly Argument[] {
    const list = this.argument('_');
    return (
      (list && argumentsIn(this.machine.heap, this.machine.frame.list, list.expression)) ?? this.all('...')
    );
  }

  private required(role: string): Argument {
    const argument = this.argument(role);
    if (!argument) throw new Error(`the row of ${this.signature.name} has no ${role}`);
    return argument;
  }

  pointer(role: string): Pointer {
    const { value, expression } = this.required(role);
    return asPointer(this.machine, value, expression);
  }

  integer(role: string): Term {
    return asInteger(this.machine, this.required(role).value);
  }

  /** The count, times the size of what it counts. The library takes it as a `size_t`, whatever the prototype says. */
  countBytes(): Term {
    const { machine } = this;
    const { type } = this.required('count').expression;
    const widthBits = machine.unit.target.scalars.pointer.sizeBytes * 8;
    let count = this.integer('count');
    if (this.signature.row.rejectsNegative) count = maximum(machine, count, ZERO);
    else if (type.kind === 'integer' && type.signed)
      count = convert(machine, count, type, { signed: false, widthBits });
    const each = this.argument('each') ? this.integer('each') : ONE;
    return times(product(this.machine, count, each), this.unitBytes);
  }

  stringBytes(role: string, isCut = false): Term {
    return stringBytes(
      this.machine.heap,
      this.pointer(role),
      this.strings,
      this.required(role).expression,
      isCut,
    );
  }

  /** The outside data that the call brings, or that it takes from its source. */
  source(): Source | null {
    return this.stream() ?? sourceIn(this.machine, this.argument('from')?.value);
  }

  /** The outside data that it brings in, if it does. */
  stream(): Source | undefined {
    const { outside } = this.signature.row;
    return outside ? sourceAt(this.call, outside) : undefined;
  }

  /** A length that nothing bounds. */
  anyBytes(): Term {
    return this.machine.unknowns.fresh(between(0n, this.strings.maxBytes));
  }

  /** One for each place that the pointer may have. */
  texts(role: string): (readonly number[] | null)[] {
    const { heap } = this.machine;
    return targetsOf(heap, this.pointer(role)).map((place) =>
      stringText(heap, { kind: 'pointer', places: [place], mayFail: false }, this.strings.unitBytes),
    );
  }

  text(role: string): readonly number[] | null {
    return stringText(this.machine.heap, this.pointer(role), this.strings.unitBytes);
  }
}
