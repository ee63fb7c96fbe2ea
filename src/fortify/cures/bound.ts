// Cures that hold the call to its room: a bounded function, a smaller count, or a width.

import { forEachChild, hasSideEffects, withoutConversions } from '../../interpreter/operands.js';
import type { Statement } from '../../semantics/tree.js';
import { byteTextOf, readable } from '../../source/decode.js';
import { printType } from '../../types/print.js';
import type { Type } from '../../types/type.js';
import type { Cure, Spellings } from './cure.js';
import type { Fault } from './fault.js';
import { argumentOf, arrayOf, asOperand, countUnitBytes } from './operands.js';
import { type Bracketed, type Span, type WrittenFile, insertion, replacement } from './written-file.js';

/** A conversion of `scanf` that takes an argument, or one that takes none (C23 7.23.6.2). */
const SCAN_CONVERSION = /%%|%(\*?)(\d*)[hljztLqm]*(\[\^?\]?[^\]]*\]|[a-zA-Z])/dg;

const ELLIPSIS = byteTextOf('…');

class WrittenCall {
  readonly to: string;

  constructor(
    readonly fault: Fault,
    readonly file: WrittenFile,
    readonly written: Bracketed,
  ) {
    this.to = file.text(this.destination);
  }

  get destination(): Span {
    return this.written.items[this.fault.call.arguments.indexOf(this.fault.destination)];
  }

  argument(role: string): Span {
    return this.written.items[this.fault.signature.roles.indexOf(role)];
  }

  /** The destination as a base and what is added to it. */
  get parts(): { base: string; offset: string | null } {
    const whole = withoutConversions(this.fault.destination);
    const pattern = whole.kind === 'address' ? /^&\s*([^]+)\[([^[\]]+)\]$/ : /^([^+()]+?)\s*\+\s*([^]+)$/;
    const match = whole.kind === 'address' || whole.kind === 'step' ? pattern.exec(this.to) : null;
    return match ? { base: match[1], offset: asOperand(match[2].trim()) } : { base: this.to, offset: null };
  }

  /** A call of another function, with the header that declares it if the file lacks that. */
  renamed(name: string, header: string, shown: string, splices: Cure['splices']): Cure {
    const isDeclared = this.fault.unit.declarations([name]).length > 0;
    const include = isDeclared ? [] : [this.file.including(header)];
    return {
      description: `use ${name}(${readable(shown)})`,
      splices: [...include, replacement(this.written.name, name), ...splices],
    };
  }
}

/** The bounded functions return something else. */
function isResultUnused({ unit, call }: Fault): boolean {
  let isUnused = false;
  const visit = (statement: Statement): void => {
    if (statement.kind === 'expression') isUnused ||= withoutConversions(statement.expression) === call;
    else forEachChild(statement, visit, () => {});
  };
  for (const { start, end, body } of unit.functions) if (start <= call.start && call.end <= end) visit(body);
  return isUnused;
}

/** Expressions that may be the room, in units of the count. Those that follow a later change of the size are first. */
function roomsOf(call: WrittenCall): string[] {
  const { fault, file } = call;
  const { base, offset } = call.parts;
  const unitBytes = countUnitBytes(fault);
  const [{ name, roomBytes, roomFormula, definition, start }] = fault.shortfalls;
  const array = arrayOf(fault)?.array;
  const less = (room: string): string => (offset ? `${room} - ${offset}` : room);
  const rooms: string[] = [];
  if (array?.type.kind === 'array' && asOperand(base) === base) {
    const each = argumentOf(fault, 'each')
      ? asOperand(file.text(call.argument('each')))
      : `sizeof ${base}[0]`;
    rooms.push(less(unitBytes === 1n ? `sizeof ${base}` : `sizeof ${base} / ${each}`));
  } else if (offset && argumentOf(fault, 'count'))
    rooms.push(less(asOperand(file.text(call.argument('count')))));
  if (fault.isThroughCaller || array) return rooms;
  if (start === 'moves' && definition?.kind === 'declarator' && unitBytes === 1n) {
    // Only pointers to one type can be subtracted (C23 6.5.7).
    const { type } = withoutConversions(fault.destination);
    const isOfChars = (of: Type): boolean =>
      /^char \*$|^char ?\[\d*\]$/.test(printType(of, fault.unit.dialect));
    const inBytes = (text: string, of: Type): string =>
      `${isOfChars(of) ? '' : '(char *)'}${asOperand(text)}`;
    const isArray = definition.type.kind === 'array';
    rooms.push(
      `sizeof ${name} - (${inBytes(call.to, type)} - ${inBytes(isArray ? name : `&${name}`, definition.type)})`,
    );
  }
  if (roomBytes !== null && unitBytes) rooms.push(`${roomBytes / unitBytes}`);
  else if (roomFormula && unitBytes === 1n) rooms.push(roomFormula);
  return rooms;
}

function withCount(call: WrittenCall, count: string): Cure {
  const description = `keep the count within ${readable(count)}`;
  return { description, splices: [replacement(call.argument('count'), count)] };
}

function withWidth({ fault, file, written }: WrittenCall): Cure[] {
  const { roles, row } = fault.signature;
  const format = written.items[roles.indexOf('format')];
  const [{ roomBytes }] = fault.shortfalls;
  const position = fault.call.arguments.indexOf(fault.destination) - roles.indexOf('...');
  const conversions = [...file.text(format).matchAll(SCAN_CONVERSION)].filter((match) => match[1] === '');
  const conversion = conversions.at(position);
  if (!conversion || row.unit || roomBytes === null || roomBytes < 2n) return [];
  const width = conversion[3] === 'c' ? roomBytes : roomBytes - 1n;
  const [start, end] = conversion.indices![2]!.map((at) => format.start + at);
  return [
    { description: `give the conversion a width of ${width}`, splices: [{ start, end, text: `${width}` }] },
  ];
}

function boundedBy(call: WrittenCall, room: string): Cure[] {
  const { fault, to, destination } = call;
  const { name, row } = fault.signature;
  const count = argumentOf(fault, 'count');
  const behindTo = (text: string): Cure['splices'] => [insertion(destination.end, `, ${text}`)];
  const atEnd = (text: string): Cure['splices'] => [insertion(call.written.items.at(-1)!.end, `, ${text}`)];
  const rest = `${room} - ${row.unit ? 'wcslen' : 'strlen'}(${to}) - 1`;
  switch (row.kind) {
    case 'string':
      if (row.unit || !isResultUnused(fault)) return [];
      return [
        call.renamed('snprintf', 'stdio.h', `${to}, ${room}, "%s", ${ELLIPSIS}`, behindTo(`${room}, "%s"`)),
      ];
    case 'format':
      if (!isResultUnused(fault)) return [];
      return [
        call.renamed(
          name.replace('sprintf', 'snprintf'),
          'stdio.h',
          `${to}, ${room}, ${ELLIPSIS}`,
          behindTo(room),
        ),
      ];
    case 'append':
      return [
        call.renamed(name.replace('cat', 'ncat'), 'string.h', `${to}, ${ELLIPSIS}, ${rest}`, atEnd(rest)),
      ];
    case 'boundedAppend':
      return [withCount(call, rest)];
    case 'line':
    case 'cutFormat':
    case 'cutString':
    case 'cutAppend':
      if (count) return [withCount(call, room)];
      return [call.renamed('fgets', 'stdio.h', `${to}, ${room}, stdin`, atEnd(`${room}, stdin`))];
    default:
      // A count that varies says how much data there is. To replace it would lose data, or read past the source.
      if (!count || withoutConversions(count).kind !== 'integer') return [];
      return [withCount(call, room), ...(row.kind === 'input' ? [withCount(call, `${room} - 1`)] : [])];
  }
}

export function boundingCures(fault: Fault, file: WrittenFile): Spellings {
  const { unit, call, signature, destination, shortfalls } = fault;
  const written = file.bracketed(unit.tokens.position(call.start), signature.name, '(');
  const startsInside =
    shortfalls.length > 0 && shortfalls.every(({ start }) => start === 'fixed' || start === 'moves');
  if (written?.items.length !== call.arguments.length || !startsInside || hasSideEffects(destination))
    return [];
  const count = argumentOf(fault, 'count');
  if (!call.arguments.includes(destination) || (count && hasSideEffects(count))) return [];
  const writtenCall = new WrittenCall(fault, file, written);
  if (signature.row.kind === 'scan') return withWidth(writtenCall);
  return roomsOf(writtenCall).flatMap((room) => boundedBy(writtenCall, room));
}
