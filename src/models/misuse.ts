// Calls that a fortified build stops for reasons other than size.
import { valueOf } from '../domain/integers/constraints.js';
import { ZERO } from '../domain/integers/term.js';
import { targetsOf } from '../domain/memory/access.js';
import { stringText } from '../domain/memory/strings.js';
import type { Value } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Call } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { innermostElement } from '../types/relations.js';
import { Qualifier } from '../types/type.js';
import { type Misuse, observe } from './accesses.js';
import type { Invocation } from './amounts.js';
import { byName } from './model.js';
import { skippedPosition, mayWriteArguments } from './print-format.js';
import type { Signature } from './signature.js';

/** The index of the format. */
const FORMATS = byName([
  ['printf vprintf', 0],
  ['fprintf dprintf sprintf asprintf syslog vfprintf vdprintf vsprintf vasprintf vsyslog', 1],
  ['snprintf vsnprintf', 2],
]);

/** The index of the flags, which a mode must follow if they create a file. */
const OPEN_FLAGS = byName([
  ['open open64 mq_open', 1],
  ['openat openat64', 2],
]);

function createsFile({ target }: Unit, flags: bigint): boolean {
  if (target.system !== 'linux') return false;
  const O_CREAT = target.triple.startsWith('mips')
    ? 0x100n
    : target.triple.startsWith('sparc')
      ? 0x200n
      : 0o100n;
  const O_TMPFILE = 0o20000000n;
  return (flags & (O_CREAT | O_TMPFILE)) !== 0n;
}

function inFormat({ heap }: Machine, format: Value | undefined): Misuse | null {
  const text = format?.kind === 'pointer' ? stringText(heap, format, 1) : null;
  if (!text || format?.kind !== 'pointer') return null;
  const skipped = text.includes('$'.charCodeAt(0)) ? skippedPosition(text) : null;
  if (skipped !== null)
    return {
      cause: 'skipped-argument',
      message: `has a format that leaves out argument ${skipped}`,
      help: `use every argument up to the last one named; %${skipped}$.0s prints nothing of a string`,
      isCertain: true,
    };
  const [{ object }] = targetsOf(heap, format);
  const isConst = object.declaredType && innermostElement(object.declaredType).qualifiers & Qualifier.Const;
  const isReadOnly =
    object.origin.kind === 'string' ||
    (object.origin.kind === 'variable' && object.origin.variable.storage === 'static' && isConst);
  if (isReadOnly || !mayWriteArguments(text)) return null;
  return {
    cause: 'writable-format',
    message: 'has %n in a format that lies in writable memory',
    help: 'make the format a literal, or use the result of the call in place of %n',
    isCertain: true,
  };
}

function misuseOf({ machine, name, values }: Invocation): [index: number, Misuse | null] {
  const format = FORMATS.get(name);
  if (format !== undefined) return [format, inFormat(machine, values.at(format))];
  const index = OPEN_FLAGS.get(name) ?? 0;
  const flags = index > 0 && values.length === index + 1 ? values[index] : null;
  const bits = flags?.kind === 'integer' ? valueOf(machine.state.constraints, flags) : null;
  if (bits === null || !createsFile(machine.unit, bits)) return [0, null];
  return [
    index - 1,
    {
      cause: 'missing-mode',
      message: 'may create a file, and is given no mode for it',
      help: 'pass a mode, such as 0600',
      isCertain: true,
    },
  ];
}

export function observeMisuse(invocation: Invocation): void {
  const { machine, call, name, values } = invocation;
  const [index, misuse] = misuseOf(invocation);
  if (!misuse) return;
  const signature: Signature = { name, row: { kind: 'input', parameters: '' }, form: 'plain', roles: [] };
  const argument = { expression: call.arguments[index], value: values[index] };
  observe(machine, call, argument, {
    kind: 'misuse',
    writtenBytes: ZERO,
    statedBytes: null,
    signature,
    misuse,
  });
}

/** Whether the call, as it is written, could be one. */
export function mayBeMisuse({ arguments: operands }: Call, name: string): boolean {
  const format = operands.at(FORMATS.get(name) ?? Infinity);
  const array = format && withoutConversions(format);
  if (array?.kind !== 'decay') return operands.length === (OPEN_FLAGS.get(name) ?? -2) + 1;
  return array.operand.kind !== 'string' || skippedPosition(array.operand.units) !== null;
}
