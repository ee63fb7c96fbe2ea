// Reads the JSON files that users hand in: databases, baselines and saved reports. Their shape is checked
// here, once, so that later code can trust its types.

import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { fileDiagnostic } from './diagnostics.js';
import { decodeUnicode } from './disk.js';
import { readSource } from './read-unit.js';

export type JsonFileKind = 'bad-database' | 'bad-baseline' | 'bad-report' | 'bad-settings';

/** About the longest string that V8 can hold. */
const MOST_BYTES = 500 << 20;
const MOST_EXCERPT_CHARACTERS = 200;

export function readJsonText(path: string, kind: JsonFileKind): string {
  const bytes = readSource(path, MOST_BYTES);
  if (bytes.length > MOST_BYTES)
    throw new InputError(fileDiagnostic(kind, path, 'it passes the limit of 500 MB'));
  return decodeUnicode(bytes);
}

export function readJson(path: string, kind: JsonFileKind): unknown {
  const text = readJsonText(path, kind);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const diagnostic = fileDiagnostic(kind, path, `it is not JSON (${message.split('\n')[0]})`);
    throw new InputError({
      ...diagnostic,
      ...placeInText(text, Number(/position (\d+)/.exec(message)?.[1] ?? 0)),
    });
  }
}

export function placeInText(
  text: string,
  offset: number,
  length = 1,
): Pick<Diagnostic, 'line' | 'column' | 'excerpt'> {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines.at(-1)!;
  const [after] = /^.*/.exec(text.slice(offset, offset + MOST_EXCERPT_CHARACTERS))!;
  const column = [...before].length + 1;
  const excerpt = { text: before + after, column, length: Math.min(length, after.length) };
  return { line: lines.length, column, ...(excerpt.text.length < MOST_EXCERPT_CHARACTERS && { excerpt }) };
}

/** A test for a value, a list of one shape, or an object whose `name?` fields may be absent. */
export type Shape = ((value: unknown) => boolean) | readonly [Shape] | { readonly [field: string]: Shape };

export const isText = (value: unknown): boolean => typeof value === 'string';
export const isNumber = (value: unknown): boolean => typeof value === 'number';

export function isOneOf(choices: readonly unknown[]): (value: unknown) => boolean {
  return (value) => choices.includes(value);
}

/** Where the value first departs from the shape, such as `calls[3].line`, or null if it fits. */
export function misfit(value: unknown, shape: Shape, where: string): string | null {
  if (typeof shape === 'function') return shape(value) ? null : where;
  if (typeof value !== 'object' || value === null || Array.isArray(value) !== Array.isArray(shape))
    return where;
  if (Array.isArray(value)) {
    const [element] = shape as readonly [Shape];
    return value.reduce<string | null>(
      (found, item, i) => found ?? misfit(item, element, `${where}[${i}]`),
      null,
    );
  }
  for (const [name, inner] of Object.entries(shape)) {
    const isOptional = name.endsWith('?');
    const field = isOptional ? name.slice(0, -1) : name;
    const item = (value as Record<string, unknown>)[field];
    const found = isOptional && item === undefined ? null : misfit(item, inner, `${where}.${field}`);
    if (found !== null) return found;
  }
  return null;
}

/** Reads a file that objsize wrote, in the given version of its format. */
export function readOwnFile<T>(path: string, kind: JsonFileKind, version: number, shape: Shape): T {
  const value = readJson(path, kind);
  const fail = (cause: string): never => {
    throw new InputError(fileDiagnostic(kind, path, cause));
  };
  const found = (value as { formatVersion?: unknown } | null)?.formatVersion;
  if (found === undefined) fail('it has no formatVersion, so objsize did not write it as one');
  if (found !== version)
    fail(`its formatVersion is ${JSON.stringify(found)}, and this objsize reads ${version}`);
  const where = misfit(value, shape, '');
  return where === null ? (value as T) : fail(`${where.slice(1)} is missing or wrong`);
}
