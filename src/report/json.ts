// The one object that every command prints for `--format json`.

import type { Diagnostic } from '../source/diagnostic.js';
import { VERSION } from './version.js';

/** `fields` are the command's own, such as `{ queries }`. Ends in a line break. */
export function renderJson(fields: object, diagnostics: readonly Diagnostic[]): string {
  return `${JSON.stringify({ version: VERSION, diagnostics, ...fields }, null, 2)}\n`;
}
