// Decides which declarations of headers may wait until they are used. Those of system headers always may. The
// user's own must be read for their errors, but only once in a run: one that an earlier unit read without a
// word, and that rests on the same declarations here, has nothing new to say.

import type { Outline } from '../syntax/outline.js';
import type { Context } from './context.js';
import { expose } from './declarations/functions.js';
import { type Fingerprint, Fingerprints } from './fingerprints.js';
import type { FunctionDefinition } from './tree.js';

/** What the units of a run have in common, if they share their spellings, target and dialect. */
export type QuietDeclarations = Set<Fingerprint>;

const MOST_REMEMBERED = 500_000;
const NONE: readonly number[] = [];

export class Postponer {
  /** The user's variables and functions. */
  readonly userNames = new Set<number>();
  private readonly fingerprints: Fingerprints | null;
  /** Past this token no fingerprint is of use. */
  private readonly lastHeaderToken: number;
  /** The functions that wait with their bodies, or would have if they had been known. */
  private readonly idleFunctions = new Set<number>();
  private readonly waitingBodies: Outline[] = [];
  private readonly definedTags = new Set<number>();

  constructor(
    private readonly cx: Context,
    private readonly quiet: QuietDeclarations | null,
    private readonly readNow: (token: number) => number,
  ) {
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
      if (this.userNames.size > 0 && outline.body !== null) this.exposeUserNames(outline.body, outline.end);
      return this.wait(token, outline, NONE, false);
    }
    if (fingerprint === null || !outline.isPlain || cx.tokens.inMainFile(token)) return this.readNow(token);
    if (!this.quiet!.has(fingerprint)) return this.readAndJudge(token, outline, fingerprint);
    const { ids } = cx.tokens;
    if (outline.body !== null) this.idleFunctions.add(ids[outline.names[0]]);
    if (!this.mayWait(outline)) return this.readNow(token);
    if (outline.body !== null) this.waitingBodies.push(outline);
    if (!outline.isTypedef) for (const name of outline.names) this.userNames.add(ids[name]);
    return this.wait(token, outline, forwardTags, true);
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
    const fingerprint = this.fingerprints!.take(start, last, isDecided ? setting : -1);
    this.fingerprints!.settle(outline, forwardTags);
    return isDecided ? fingerprint : null;
  }

  /** The tags that it may be the first to declare, as in `struct s *open(void);`. */
  private forwardTagsIn({ tags, namedTags }: Outline): readonly number[] {
    if (this.fingerprints === null) return NONE;
    const { tokens, fileScope } = this.cx;
    for (const tag of tags) this.definedTags.add(tokens.ids[tag]);
    if (namedTags.length === 0) return NONE;
    return namedTags.filter(
      (tag) => !this.definedTags.has(tokens.ids[tag]) && !fileScope.tags?.has(tokens.ids[tag]),
    );
  }

  /** It must be read now if it adds to something that is already known. */
  private mayWait({ isPlain, names, enumerators, tags }: Outline): boolean {
    const { linked, fileScope, tokens } = this.cx;
    const isKnown = (name: number): boolean =>
      linked.has(tokens.ids[name]) || fileScope.names?.has(tokens.ids[name]) === true;
    return (
      isPlain &&
      !names.some(isKnown) &&
      !enumerators.some(isKnown) &&
      !tags.some((tag) => fileScope.tags?.has(tokens.ids[tag]))
    );
  }

  private wait(token: number, outline: Outline, forwardTags: readonly number[], isUsers: boolean): number {
    const { parser, waiting, tokens } = this.cx;
    const sleeper = waiting.add(token, isUsers ? null : outline.body, isUsers);
    for (const name of outline.names) {
      parser.declare(tokens.ids[name], outline.isTypedef);
      waiting.fileName(tokens.ids[name], sleeper);
    }
    for (const name of outline.enumerators) {
      parser.declare(tokens.ids[name], false);
      waiting.fileName(tokens.ids[name], sleeper);
    }
    for (const tag of outline.tags) waiting.fileTag(tokens.ids[tag], sleeper);
    for (const tag of forwardTags) waiting.fileTag(tokens.ids[tag], sleeper);
    return outline.end;
  }

  /** Code that may never be typed could do anything with the user's variables and functions that it names. */
  private exposeUserNames(start: number, end: number): void {
    const { cx } = this;
    cx.parser.forEachName({ start, end }, (spelling) => {
      if (this.userNames.has(spelling)) expose(cx.lookUp(spelling));
    });
  }

  /** It is quiet if it adds nothing to the unit but names. */
  private readAndJudge(token: number, outline: Outline, fingerprint: Fingerprint): number {
    const { cx } = this;
    const before = traceOf(cx);
    const end = this.readNow(token);
    const definition = outline.body === null ? null : cx.functions.at(-1);
    const isQuiet =
      end === outline.end &&
      traceOf(cx) === before &&
      (definition === null || (definition?.start === token && this.isIdle(definition)));
    if (!isQuiet) return end;
    if (definition) this.idleFunctions.add(cx.spelling(outline.names[0]));
    if (this.quiet!.size < MOST_REMEMBERED) this.quiet!.add(fingerprint);
    return end;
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

/** Each of these only grows. */
function traceOf(cx: Context): number {
  const { unknowns } = cx;
  return (
    cx.diagnostics.length +
    cx.rejectionCount +
    unknowns.useCount +
    unknowns.reportedNames.size +
    cx.variables.size +
    cx.queries.length +
    cx.sizeofUses.length +
    cx.aliased.length +
    // Read later, it might find the tag at file scope.
    cx.innerTagCount
  );
}
