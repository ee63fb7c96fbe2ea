// Holds every record that a system header brings in to clang's layout of it.

import type { Unit } from '../../../src/semantics/unit.js';
import type { RecordDefinition } from '../../../src/types/type.js';
import { unitFromText } from '../../support/units.js';
import { clangDump, ourAnswer, spell } from './oracles.js';

/** Where the record is defined, and our layout of it. */
function identity(unit: Unit, record: RecordDefinition) {
  const { file, line } = unit.tokens.position(record.token);
  return `${file}:${line} ${spell(record) ?? '(unnamed)'} ${ourAnswer(unit, record)}`;
}

/** Null if clang rejects the header when it stands alone. */
export function compareHeader(header: string, target: string) {
  const text = `#define _GNU_SOURCE\n#include <sys/socket.h>\n#include <stdint.h>\n#include <${header}>\n`;
  const unit = unitFromText(text, { target, compiler: 'clang' });
  const records = unit.records(true).filter((record) => !isInsideFunction(unit, record));
  const names = records.flatMap((record) => spell(record) ?? []);
  // A macro may have taken a record's name since.
  const probes = names.map(
    (name, index) => `#undef ${name.split(' ').at(-1)}\nint probe_${index} = sizeof(${name});\n`,
  );
  try {
    clangDump(text, unit);
  } catch {
    return null;
  }
  const dump = clangDump(text + probes.join(''), unit);
  const named = new Map(dump.map(({ name, answer }) => [name, answer]));
  const unnamed = new Set(
    dump.map(({ name, answer }) => `${/([^/]+:\d+):\d+\)$/.exec(name)?.[1]} ${answer}`),
  );
  const places = new Set([...unnamed].map((entry) => entry.split(' ')[0]));

  const compared: string[] = [];
  const unreached: string[] = [];
  const problems = unit.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);
  for (const record of records) {
    const { file, line } = unit.tokens.position(record.token);
    const place = `${file.split('/').at(-1)}:${line}`;
    const name = spell(record);
    // clang lays out a record with no name only as a part of another, and not behind a pointer.
    if (!name && !places.has(place)) {
      unreached.push(identity(unit, record));
      continue;
    }
    compared.push(identity(unit, record));
    const ours = ourAnswer(unit, record);
    if (name ? named.get(name) !== ours : !unnamed.has(`${place} ${ours}`))
      problems.push(`${identity(unit, record)}, not ${name && named.get(name)}`);
  }
  return { compared, unreached, problems };
}

function isInsideFunction(unit: Unit, record: RecordDefinition) {
  const name = record.tag && spell(record);
  const type = name ? unit.readType(name) : null;
  return type?.kind === 'record' && !type.record.fields;
}
