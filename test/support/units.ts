// Typed units for tests. They are for x86-64 Linux unless the options name another target.

import type { ReadOptions } from '../../src/project/options.js';
import { UnitReader } from '../../src/project/read-unit.js';

const reader = new UnitReader();
const defaults = { target: 'x86_64-linux-gnu' };

/** `path` names the text in messages, and decides where its quoted includes are looked for. */
export function unitFromText(text: string, options: ReadOptions & { path?: string } = {}) {
  const source = { path: options.path ?? 'test.c', bytes: Buffer.from(text) };
  return reader.read(source, { ...defaults, ...options }).unit;
}

export function unitFromFile(path: string, options: ReadOptions = {}) {
  return reader.read({ path }, { ...defaults, ...options }).unit;
}
