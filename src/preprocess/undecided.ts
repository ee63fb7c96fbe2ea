// Conditionals that a missing or guessed header could decide otherwise. Their branches are chosen as if the
// header said nothing. But the macros that any branch defines become guesses, and later stages are told what
// was passed over, so that no answer rests on the choice.

import type { Context } from './context.js';
import type { Section } from './outline.js';
import type { SourceFile } from './source-file.js';
import { FLAG_BITS } from './token.js';
import { TokenKind } from './tokens.js';

/** The names by which a compiler or a platform makes itself known. No header has a say in them. */
const PLATFORM_NAME =
  /^(__\w+__|__(cplusplus|STDC\w*|OBJC\w*|has_\w+|INTEL_\w+|SUNPRO_\w+|sun|hpux|sgi|ARM_\w+|riscv\w*|[a-z]\w*\d)|_{0,2}(WIN(32|64)\w*|AIX)|_(MSC_\w+|M_\w+|MIPS_\w+)|true|false)$/;

/** A body of these words alone changes no size and no value, whichever of them is the true one. */
const HARMLESS_BODY = /^(\s+(_*inline_*|_*restrict_*|const|register|extern|static))+\s*$/;

export interface OpenGroup {
  /** The macro that it hangs on. */
  readonly name: number;
  /** The sections of the first branch in doubt, and of the branch that is read. */
  readonly first: number;
  readonly taken: number;
  readonly endif: number;
  readonly firstToken: number;
}

/** Call this for each name that a condition depends on. */
export function noteTested(context: Context, name: number): void {
  if (context.doubted !== null || context.place.isSystem) return;
  const macro = context.macros.lookup(name);
  const isOpen =
    macro === null
      ? context.spellings.kind(name) === TokenKind.Identifier &&
        context.hasUnread &&
        !PLATFORM_NAME.test(context.spellings.text(name))
      : macro.kind === 'guessed' || macro.kind === 'absent';
  if (isOpen) context.doubted = name;
}

/** An include guard defines its own macro, to no value or around the whole file. It has no other branch. */
export function isGuard(file: SourceFile, index: number, name: number): boolean {
  const { sections } = file.outline;
  const { nextBranch } = sections[index];
  if (sections[nextBranch].directive !== 'endif') return false;
  const definition = sections
    .slice(index + 1, Math.min(index + 4, nextBranch))
    .find((section) => section.directive === 'define' && file.operand(section)[0]?.id === name);
  if (!definition) return false;
  const holdsMore = nextBranch > index + 2 || file.hasText(sections[nextBranch]);
  const isWholeFile = index === 0 && nextBranch === sections.length - 2;
  return (
    holdsMore &&
    (file.operand(definition).length === 1 ||
      (isWholeFile &&
        file.operand(definition).length === 2 &&
        /^\s*\w+\s+1\b/.test(file.source.text.slice(definition.operandStart, definition.end))))
  );
}

export function closeGroup(context: Context, file: SourceFile, group: OpenGroup): void {
  const { sections } = file.outline;
  const { output, spellings } = context;
  const takenEnd = group.taken === group.endif ? group.endif : sections[group.taken].nextBranch;
  const skipped: number[] = [];
  for (let index = group.first + 1; index <= group.endif; index++) {
    const section = sections[index];
    if (section.directive === 'define' || section.directive === 'undef') doubtMacro(context, file, section);
    if (
      section.directive === 'pragma' &&
      /^\s*pack\b/.test(file.source.text.slice(section.operandStart, section.end))
    )
      output.gaps.add(output.count, { kind: 'pack', name: spellings.text(group.name) });
    if ((index > group.taken && index <= takenEnd) || !file.hasText(section)) continue;
    for (let word = section.firstWord; word < section.endWord; word += 2)
      skipped.push(file.words[word] >> FLAG_BITS);
  }
  context.spend(group.endif - group.first + skipped.length, sections[group.first].hash);
  const tokenCount = output.count - group.firstToken;
  if (tokenCount + skipped.length > 0)
    output.gaps.add(output.count, { kind: 'group', name: spellings.text(group.name), tokenCount, skipped });
}

function doubtMacro(context: Context, file: SourceFile, section: Section): void {
  const name = file.operand(section)[0]?.id;
  if (name === undefined || context.spellings.kind(name) !== TokenKind.Identifier) return;
  const text = context.macros.lookup(name)?.text ?? '';
  // `#define PARAMS(list) list` is how old code spells a prototype.
  if (!HARMLESS_BODY.test(text) && !/^\((\w+)\)\s*\1\s*$/.test(text)) context.doubt(name);
}
