// Decides which declarations of headers may wait until they are used. Those of system headers always may. The
// user's own must be read for their errors, but only once in a run: one that an earlier unit read without a
// word, and that rests on the same declarations here, has nothing new to say.

import type { TokenRange } from '../preprocess/tokens.js';
import type { Outline } from '../syntax/outline.js';
import { hasAttribute } from '../types/attributes.js';
import { isComplete } from '../types/relations.js';
import type { Context } from './context.js';
import { expose } from './declarations/functions.js';
import { type Fingerprint, type FingerprintSet, Fingerprints } from './fingerprints.js';
import type { FunctionDefinition } from './tree.js';

const NONE: readonly number[] = [];

export class Postponer {
  /** By spelling, 1 for the user's variables and functions. */
  private readonly userNames: Uint8Array;
  private hasUserNames = false;
  private readonly fingerprints: Fingerprints | null;
  /** Past this token no fingerprint is of use. */
  private readonly lastHeaderToken: number;
  /** The functions that wait with their bodies, or would have if they had been known. */
  private readonly idleFunctions = new Set<number>();
  private readonly waitingBodies: Outline[] = [];
  private readonly definedTags: Uint8Array;

  constructor(
    private readonly cx: Context,
    private readonly quiet: FingerprintSet | null,
    /** Null unless the unit is read for a check, which has no business with what it does not use. */
    private readonly inert: FingerprintSet | null,
    private readonly readNow: (token: number) => number,
  ) {
    this.userNames = new Uint8Array(cx.tokens.spellings.count);
    this.definedTags = new Uint8Array(cx.tokens.spellings.count);
    this.lastHeaderToken = quiet ? cx.tokens.endOfUserHeaders() : 0;
    this.fingerprints = this.lastHeaderToken > 0 ? new Fingerprints(cx.tokens) : null;
  }

  /** Reads the declaration at the token or lets it wait, and gives the token after it. */
  pass(token: number): number {
    const { cx } = this;
    const isSystem = cx.tokens.inSystemHeader(token);
    const isTracked = token < this.lastHeaderToken;
    if (!isSystem && !isTracked) return this.readNow(token);
    const outline = cx.parser.outlineAt(token);
    const forwardTags = this.forwardTagsIn(outline);
    const fingerprint = isTracked ? this.fingerprint(token, outline, forwardTags) : null;
    if (isSystem) {
      if (!cx.tokens.inSystemHeader(outline.end - 1) || !this.mayWait(outline)) return this.readNow(token);
      if (this.hasUserNames && outline.body !== null) this.exposeUserNames(outline.body, outline.end);
      return this.wait(token, outline, NONE, false);
    }
    if (fingerprint === null || !outline.isPlain || cx.tokens.inMainFile(token)) return this.readNow(token);
    const isQuiet = this.quiet!.has(fingerprint);
    if (!isQuiet && !(this.inert?.has(fingerprint) && !this.mayHaveTwins(outline)))
      return this.readAndJudge(token, outline, fingerprint);
    const isIdle = isQuiet && outline.body !== null;
    if (isIdle) this.idleFunctions.add(cx.spelling(outline.names[0]));
    if (!this.mayWait(outline)) return this.readNow(token);
    if (isIdle) this.waitingBodies.push(outline);
    if (outline.body !== null) cx.postponedFunctions.push(outline.names[0]);
    if (!outline.isTypedef)
      for (let index = 0; index < outline.names.length; index++) this.noteUserName(outline.names[index]);
    return this.wait(token, outline, forwardTags, true);
  }

  noteUserName(token: number): void {
    this.userNames[this.cx.tokens.ids[token]] = 1;
    this.hasUserNames = true;
  }

  /** A body that names one of the unit's own functions is among that function's users, so it cannot wait. */
  finish(): void {
    const { cx } = this;
    if (this.waitingBodies.length === 0) return;
    const isDefinedHere = (spelling: number): boolean => {
      const binding = cx.linked.get(spelling);
      return binding?.kind === 'function' && binding.hasBody && !this.idleFunctions.has(spelling);
    };
    for (const { names, body, end } of this.waitingBodies)
      cx.parser.forEachName({ start: body!, end }, (spelling) => {
        if (isDefinedHere(spelling)) cx.waiting.wakeName(cx.spelling(names[0]));
      });
  }

  /** Null where an undecided `#if` has a say. What rests on such a declaration is then like nothing else. */
  private fingerprint(start: number, outline: Outline, forwardTags: readonly number[]): Fingerprint | null {
    const { tokens, unknowns } = this.cx;
    const { end, body } = outline;
    const isDecided = !unknowns.touchesGroup(start, end);
    let setting = Number(unknowns.lacksHeaderAt(start)) + 2 * Number(unknowns.lacksHeaderAt(end - 1));
    if (outline.hasRecord)
      for (const { packBytes, msStruct, unknownName } of [tokens.packing(start), tokens.packing(end - 1)])
        setting =
          setting * 512 + (packBytes ?? 0) * 4 + Number(msStruct) * 2 + Number(unknownName !== undefined);
    const last = body !== null && tokens.inMainFile(start) ? body : end;
    this.fingerprints!.take(start, last, isDecided ? setting : -1);
    this.fingerprints!.settle(outline, forwardTags);
    return isDecided ? this.fingerprints : null;
  }

  /** The tags that it may be the first to declare, as in `struct s *open(void);`. */
  private forwardTagsIn({ tags, namedTags }: Outline): readonly number[] {
    if (this.fingerprints === null) return NONE;
    const { tokens, fileScope } = this.cx;
    for (let index = 0; index < tags.length; index++) this.definedTags[tokens.ids[tags[index]]] = 1;
    if (namedTags.length === 0) return NONE;
    return namedTags.filter(
      (tag) => this.definedTags[tokens.ids[tag]] === 0 && !fileScope.tags?.has(tokens.ids[tag]),
    );
  }

  /** It must be read now if it adds to something that is already known. */
  private mayWait({ isPlain, names, enumerators, tags }: Outline): boolean {
    if (!isPlain || this.knowsAny(names) || this.knowsAny(enumerators)) return false;
    const { fileScope, tokens } = this.cx;
    for (let index = 0; index < tags.length; index++)
      if (fileScope.tags?.has(tokens.ids[tags[index]])) return false;
    return true;
  }

  private knowsAny(names: readonly number[]): boolean {
    const { linked, fileScope, tokens } = this.cx;
    for (let index = 0; index < names.length; index++) {
      const spelling = tokens.ids[names[index]];
      if (linked.has(spelling) || fileScope.names?.has(spelling)) return true;
    }
    return false;
  }

  private wait(token: number, outline: Outline, forwardTags: readonly number[], isUsers: boolean): number {
    const sleeper = this.cx.waiting.add(token, isUsers ? null : outline.body, isUsers);
    this.fileNames(outline.names, outline.isTypedef, sleeper);
    this.fileNames(outline.enumerators, false, sleeper);
    this.fileTags(outline.tags, sleeper);
    this.fileTags(forwardTags, sleeper);
    return outline.end;
  }

  private fileNames(names: readonly number[], areTypedefs: boolean, sleeper: number): void {
    const { parser, waiting, tokens } = this.cx;
    for (let index = 0; index < names.length; index++) {
      parser.declare(tokens.ids[names[index]], areTypedefs);
      waiting.fileName(tokens.ids[names[index]], sleeper);
    }
  }

  private fileTags(tags: readonly number[], sleeper: number): void {
    const { waiting, tokens } = this.cx;
    for (let index = 0; index < tags.length; index++) waiting.fileTag(tokens.ids[tags[index]], sleeper);
  }

  /** Code that may never be typed could do anything with the user's variables and functions that it names. */
  private exposeUserNames(start: number, end: number): void {
    const { cx } = this;
    cx.parser.forEachName({ start, end }, (spelling) => {
      if (this.userNames[spelling] === 1) expose(cx, cx.lookUp(spelling));
    });
  }

  /** It is quiet if it adds nothing to the unit but names, and inert if the rest is of no account while it is not used. */
  private readAndJudge(token: number, outline: Outline, fingerprint: Fingerprint): number {
    const { cx } = this;
    const [trace, usage] = [traceOf(cx), usageOf(cx)];
    const { exposureCount } = cx;
    const end = this.readNow(token);
    const definition = outline.body === null ? null : cx.functions.at(-1);
    if (end !== outline.end || traceOf(cx) !== trace || (definition !== null && definition?.start !== token))
      return end;
    if (usageOf(cx) === usage && (!definition || this.isIdle(definition))) {
      if (definition) this.idleFunctions.add(cx.spelling(outline.names[0]));
      this.quiet!.add(fingerprint);
    } else if (this.inert && cx.exposureCount === exposureCount && this.isInert(outline, definition))
      this.inert.add(fingerprint);
    return end;
  }

  /** The functions that one macro makes are checked together, so none of them waits. */
  private mayHaveTwins({ names, body, end }: Outline): boolean {
    const { tokens } = this.cx;
    return body !== null && (tokens.macroName(names[0]) ?? tokens.macroName(end - 1)) !== null;
  }

  private isInert({ names }: Outline, definition: FunctionDefinition | null): boolean {
    const { cx } = this;
    const isOnlyDeclared = (name: number): boolean => {
      const binding = cx.linked.get(cx.spelling(name));
      return binding?.kind === 'variable' && !binding.isDefined && binding.attributes.length === 0;
    };
    if (!definition) return names.length > 0 && names.every(isOnlyDeclared);
    const { entity, queries, nestedFunctions } = definition;
    return (
      entity.linkage === 'internal' &&
      queries.length + nestedFunctions.length === 0 &&
      !hasAttribute(entity, 'used', 'constructor', 'destructor') &&
      this.namesOnlySettledTypes(definition)
    );
  }

  /** Read later, a body would see what later declarations add to a type (C17 6.2.7p4). */
  private namesOnlySettledTypes(range: TokenRange): boolean {
    const { parser, linked } = this.cx;
    let areSettled = true;
    parser.forEachName(range, (spelling) => {
      const binding = linked.get(spelling);
      if (binding)
        areSettled &&=
          binding.kind === 'variable'
            ? isComplete(binding.type)
            : binding.kind === 'function' && binding.type.hasPrototype;
    });
    return areSettled;
  }

  /**
   * An installed library's wrapper, such as GLib has by the hundred: it stores nothing, and only hands its
   * arguments on to the same library. Unless it is used, no check or summary has any business with it.
   */
  private isIdle({ start, end, entity, calls, queries, nestedFunctions }: FunctionDefinition): boolean {
    const { cx } = this;
    const { tokens } = cx;
    if (entity.linkage !== 'internal' || !tokens.inLibraryHeader(start)) return false;
    if (queries.length + nestedFunctions.length > 0 || cx.parser.holdsStore({ start, end })) return false;
    let namesMore = false;
    cx.parser.forEachName({ start, end }, (spelling) => {
      const binding = cx.linked.get(spelling);
      if (binding === undefined || binding === entity || this.idleFunctions.has(spelling)) return;
      namesMore ||= binding.kind !== 'function' || binding.hasBody;
    });
    const isPlainCall = ({ entity: callee }: FunctionDefinition['calls'][number]): boolean =>
      callee === null ||
      (tokens.inLibraryHeader(callee.token) &&
        cx.builtins.get(callee.name) !== callee &&
        !callee.attributes.some(({ name }) => name === 'access' || name === 'format'));
    return !namesMore && calls.every(isPlainCall);
  }
}

/** What only the audit, or a use of the declaration, has any business with. */
function usageOf(cx: Context): number {
  return cx.staticDeclarationCount + cx.sizeofUses.length;
}

/** Each of these only grows. */
function traceOf(cx: Context): number {
  const { unknowns } = cx;
  return (
    cx.diagnostics.length +
    cx.rejectionCount +
    unknowns.useCount +
    unknowns.reportedNames.size +
    cx.queries.length +
    cx.aliased.length +
    // Read later, it might find the tag at file scope.
    cx.innerTagCount
  );
}
