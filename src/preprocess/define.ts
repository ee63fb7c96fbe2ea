// `#define`. The macro is made once for each directive, and shared by every unit that reaches it.

import { isConcealed } from './condition.js';
import type { Context } from './context.js';
import { bodyOf, type Macro, makeMacro, withKind } from './macro.js';
import { MESSAGES } from './messages.js';
import type { Section } from './outline.js';
import type { SourceFile } from './source-file.js';
import { Id } from './spellings.js';
import { TokenKind } from './tokens.js';

/** The name after the directive. A missing one is reported. */
export function macroName(context: Context, file: SourceFile, section: Section): number | null {
  return (section.name ||= lexName(context, file, section) ?? 0) || null;
}

/** The lexer is left just past the name. */
function lexName(context: Context, file: SourceFile, section: Section): number | null {
  const { lexer, spellings } = context;
  lexer.open(file.source, section.operandStart, section.end);
  const name = lexer.next();
  const isReserved = name === Id.Defined && section.directive === 'define';
  if (spellings.kind(name) === TokenKind.Identifier && !isReserved) return name;
  context.report(section.hash, MESSAGES.expected("a macro's name", `after #${section.directive}`));
  return null;
}

export function define(context: Context, file: SourceFile, section: Section): void {
  const macro = (section.macro ??= readMacro(context, file, section));
  if (macro === null) return;
  if (context.place.isSystem) return defineForSystem(context, macro);
  // A mistake in the user's own macro is reported even if nothing uses it.
  const fault = mayBeFaulty(macro) ? bodyOf(macro, context.lexer).fault : null;
  if (fault === null) context.bind(macro.name, macro);
  else context.report(macro.offset, MESSAGES.badDefinition(context.spellings.text(macro.name), fault));
}

function readMacro(context: Context, file: SourceFile, section: Section): Macro | null {
  const name = lexName(context, file, section);
  const { lexer } = context;
  return name === null
    ? null
    : makeMacro(name, file.source.text.slice(lexer.at, section.end), file.source, lexer.start);
}

function mayBeFaulty({ kind, text, body }: Macro): boolean {
  return body !== null || kind === 'function' || text.includes('##') || text.includes('%:%:');
}

function defineForSystem(context: Context, macro: Macro): void {
  if (macro.kind === 'object') return context.bind(macro.name, macro);
  // A header's stand-in for a test that we conceal from it must not take the real one from the user's code.
  if (isConcealed(context, macro.name)) return;
  const isKept = context.options.keptMacros.includes(context.spellings.text(macro.name));
  context.bind(macro.name, isKept ? withKind(macro, 'kept') : macro);
}
