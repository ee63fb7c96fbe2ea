// The macros that every unit starts with. Only their names are interned here; a body stays text until used.

import { predefinedMacros } from '../target/macros.js';
import { dynamicMacroNames } from './dynamic-macros.js';
import { type Macro, makeMacro, withKind } from './macro.js';
import type { PreprocessOptions } from './options.js';
import { type Spellings, TokenKind } from './tokens.js';

const EMBED_ANSWERS = [
  ['__STDC_EMBED_NOT_FOUND__', '0'],
  ['__STDC_EMBED_FOUND__', '1'],
  ['__STDC_EMBED_EMPTY__', '2'],
] as const;

export function initialMacros(spellings: Spellings, options: PreprocessOptions): Macro[] {
  const define = (head: string, body: string): Macro => {
    const parameters = head.indexOf('(');
    const name = spellings.intern(parameters < 0 ? head : head.slice(0, parameters), TokenKind.Identifier);
    return makeMacro(name, `${parameters < 0 ? '' : head.slice(parameters)} ${body}`, null, 0);
  };
  return [
    ...[...EMBED_ANSWERS, ...predefinedMacros(options.target, options.dialect)].map((row) =>
      define(row[0], row[1]),
    ),
    ...dynamicMacroNames(options).map((name) => withKind(define(name, ''), 'dynamic')),
  ];
}
