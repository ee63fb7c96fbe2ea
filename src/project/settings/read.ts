// Reads objsize.json. It is data only, and may have comments, as editors' own settings do.

import { dirname, resolve } from 'node:path';
import { parseTree, printParseErrorCode } from 'jsonc-parser';
import type { ParseError } from 'jsonc-parser';
import { InputError } from '../../source/diagnostic.js';
import { fileDiagnostic } from '../diagnostics.js';
import { placeInText, readJsonText } from '../json-file.js';
import { joinOptions } from '../options.js';
import type { ReadOptions } from '../options.js';
import { OPTION_KEYS, READING_KEYS, SETTINGS_KIND } from './keys.js';
import type { SettingsData } from './keys.js';
import { WrongValue } from './kinds.js';

export interface Settings {
  readonly file: string;
  /** Absolute. The project's top, where the globs of the settings start. */
  readonly folder: string;
  readonly data: SettingsData;
  /** What the keys that say how C is read come to. */
  readonly options: ReadOptions;
  /** The keys that are defaults of the command line's options. */
  readonly defaults: Readonly<Record<string, unknown>>;
}

export function readSettings(file: string): Settings {
  const folder = resolve(dirname(file));
  const data = parse(file, readJsonText(file, 'bad-settings'), folder);
  const reading = (Object.keys(READING_KEYS) as (keyof typeof READING_KEYS)[]).map((key) => data[key] ?? {});
  const defaults = Object.fromEntries(Object.entries(data).filter(([key]) => key in OPTION_KEYS));
  return { file, folder, data, options: reading.reduce(joinOptions), defaults };
}

function parse(file: string, text: string, folder: string): SettingsData {
  const fault = (span: { offset: number; length: number }, cause: string, help?: string): InputError =>
    new InputError({
      ...fileDiagnostic('bad-settings', file, cause),
      ...placeInText(text, span.offset, span.length),
      ...(help && { help }),
    });
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return SETTINGS_KIND.read(tree, folder);
  } catch (error) {
    if (error instanceof WrongValue) throw fault(error.node, error.message, error.help);
    throw error instanceof RangeError ? fault({ offset: 0, length: 1 }, 'it nests too deeply') : error;
  }
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw fault(errors[0], `it is not JSON (${cause.toLowerCase()})`);
}
