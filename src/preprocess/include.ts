// `#include` and its kin: finds the header, holds it to the limits, and reads it or replays a recording of it.

import { readable } from '../source/decode.js';
import { baseName } from '../source/paths.js';
import type { Context } from './context.js';
import type { Expander } from './expander.js';
import { FALLBACK_FOLDER } from '../headers/headers.js';
import { delimited, splitHeaderName } from './header-name.js';
import type { Header, HeaderName } from './header-search.js';
import { missingHeader } from './guesses/missing-header.js';
import { LIMITS } from './limits.js';
import type { Macro } from './macro.js';
import { MESSAGES } from './messages.js';
import type { Section } from './outline.js';
import { isMarkedOnce, markOnce } from './pragmas.js';
import type { SourceFile } from './source-file.js';
import { TokenKind } from './tokens.js';

export interface Inclusion extends HeaderName {
  /** `#import`: as if the header said `#pragma once`. */
  readonly isOnce: boolean;
  /** Where the name is written. */
  readonly offset: number;
}

type ReadFile = (context: Context, header: Header, isMain: boolean) => void;

/** A name that is written out is no series of tokens: `//` and `'` mean nothing in it. */
const WRITTEN_OUT = /[ \t]*(<[^>\n]+>|"[^"\n]+")/y;

/** The common ones of C++'s library. */
const CPP_HEADERS = `algorithm array atomic bitset cassert cctype cerrno cfloat chrono cinttypes climits cmath
  cstdarg cstddef cstdint cstdio cstdlib cstring ctime deque exception filesystem fstream functional iomanip
  iosfwd iostream istream iterator limits list map memory mutex new numeric optional ostream queue random set
  span sstream stack stdexcept string string_view thread tuple type_traits typeinfo unordered_map unordered_set
  utility variant vector`;

/** Windows headers whose whole purpose is to change the packing. */
const PACKING_HEADER = /^(?:pshpack\d+|poppack)\.h$/i;

export function includedName(expander: Expander, file: SourceFile, section: Section): Inclusion | null {
  const isNext = section.directive === 'include_next';
  const isOnce = section.directive === 'import';
  WRITTEN_OUT.lastIndex = section.operandStart;
  const written = WRITTEN_OUT.exec(file.source.text)?.[1];
  if (written !== undefined) {
    const offset = WRITTEN_OUT.lastIndex - written.length;
    return { name: readable(written.slice(1, -1)), isAngled: written[0] === '<', isNext, isOnce, offset };
  }
  const computed = splitHeaderName(expander, file.operand(section), section.hash);
  return (
    computed && { name: computed.name, isAngled: computed.isAngled, isNext, isOnce, offset: section.hash }
  );
}

export function include(context: Context, wanted: Inclusion, readFile: ReadFile): void {
  const header = find(context, wanted);
  if (header === null) return;
  if ((wanted.isOnce || header.file.maySayOnce) && isMarkedOnce(context, header)) return;
  if (wanted.isOnce) markOnce(context, header);
  if (context.including.length > LIMITS.includeDepth) context.stop(wanted.offset, MESSAGES.includesTooDeep());
  if (context.headers.push(header) > LIMITS.includesInUnit)
    context.stop(wanted.offset, MESSAGES.tooManyIncludes());
  if (header.isLibcFallback) noteFallback(context, wanted);

  const { place } = context;
  const { guard } = header.file;
  if (guard !== null && isSurelyDefined(context, guard)) return;
  const { packBytes } = context.pack;
  const hidden = header.isSystem && !place.isSystem ? hideMacro(context) : null;
  if (place.isSystem) readFile(context, header, false);
  else context.shared.recordings.include(context, header, () => readFile(context, header, false));
  context.moveTo(place);
  if (hidden) context.bind(hidden.name, hidden);

  if (context.pack.packBytes !== packBytes) warnOfLeakedPack(context, wanted);
}

function isSurelyDefined({ macros, spellings, options }: Context, name: number): boolean {
  return macros.lookup(name)?.kind === 'object' && spellings.text(name) !== options.hiddenMacro;
}

function hideMacro(context: Context): Macro | null {
  const { hiddenMacro } = context.options;
  const macro = hiddenMacro
    ? context.macros.lookup(context.spellings.intern(hiddenMacro, TokenKind.Identifier))
    : null;
  if (macro) context.bind(macro.name, null);
  return macro;
}

function find(context: Context, wanted: Inclusion): Header | null {
  const { search } = context.shared;
  const found = search.find(wanted, context.header, context.place.isSystem);
  if (found !== null && 'file' in found) return found;
  if (found === null && CPP_HEADERS.split(/\s+/).includes(wanted.name))
    context.stop(wanted.offset, MESSAGES.cppHeader(wanted.name));
  const guessed =
    found === null ? search.guess(wanted, context.header, context.place.isSystem, context.mainPath) : null;
  if (guessed?.header) return guessed.header;
  const folders = search
    .folders(wanted, context.header)
    .map((folder) => folder.replace(/(?<=.)\/$/, '') || '.');
  const searched = [...new Set(folders), "objsize's own headers"];
  context.report(wanted.offset, found ?? missingHeader(wanted, searched, guessed?.candidates ?? []));
  context.noteUnread(delimited(wanted));
  return null;
}

function noteFallback(context: Context, { name, offset }: Inclusion): void {
  // Whether the note is due depends on the unit, so the header around this line cannot be replayed.
  if (!context.place.file.startsWith(FALLBACK_FOLDER)) context.unrepeatable++;
  if (context.hasNotedFallback) return;
  context.hasNotedFallback = true;
  context.report(offset, MESSAGES.fallbackHeader(name, context.options.target.triple));
}

function warnOfLeakedPack(context: Context, wanted: Inclusion): void {
  const isIntended = context.place.isSystem || PACKING_HEADER.test(baseName(wanted.name));
  if (isIntended || context.pack.lastChange === null) return;
  const { text, ...position } = context.pack.lastChange;
  const related = [{ ...position, message: 'the pragma is here' }];
  context.pack.lastChange = null;
  context.report(wanted.offset, MESSAGES.leakedPack(delimited(wanted), text), related);
}
