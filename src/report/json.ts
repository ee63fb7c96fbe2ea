// The one object that every command prints for `--format json`.

import type { Diagnostic } from '../source/diagnostic.js';
import { VERSION } from './version.js';

const ITEMS_IN_A_PIECE = 500;

/**
 * `fields` are the command's own, such as `{ queries }`. The text comes in pieces, as the calls of a large
 * project would not fit in one string.
 */
export function* renderJson(fields: object, diagnostics: readonly Diagnostic[]): Generator<string> {
  let opening = '{';
  for (const [name, value] of Object.entries({ version: VERSION, diagnostics, ...fields })) {
    if (value === undefined) continue;
    yield `${opening}\n  ${JSON.stringify(name)}: `;
    if (Array.isArray(value) && value.length > 0) yield* listPieces(value);
    else yield indented(value);
    opening = ',';
  }
  yield '\n}\n';
}

function* listPieces(items: readonly unknown[]): Generator<string> {
  for (let start = 0; start < items.length; start += ITEMS_IN_A_PIECE) {
    const list = indented(items.slice(start, start + ITEMS_IN_A_PIECE));
    yield (start === 0 ? '[' : ',') + list.slice('['.length, -'\n  ]'.length);
  }
  yield '\n  ]';
}

function indented(value: unknown): string {
  return JSON.stringify(value, null, 2).replaceAll('\n', '\n  ');
}
