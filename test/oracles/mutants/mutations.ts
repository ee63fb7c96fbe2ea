// Small edits to real C, each meant to make one call that was proved safe overflow. They work on the text alone, so some
// miss: whether a survivor is a wrong proof is decided by reading it.

export interface Call {
  file: string;
  line: number;
  column: number;
  function: string;
  destination: string;
  verdict: string;
  message: string;
  needs: { min: number | null; max: number | null };
  room: { member: number | null; object: number | null };
}

interface Span {
  start: number;
  end: number;
}

/** An edit keeps every line's number. */
export interface Mutation extends Span {
  kind: string;
  replacement: string;
}

interface Site {
  call: Call;
  /** The file, with comments and the insides of literals blanked. */
  code: string;
  /** Where the function around the call begins. */
  bodyStart: number;
  start: number;
  args: Span[];
  /** The last name in the destination, which is its array or its pointer. */
  name: string;
  /** Bytes that objsize says are left over, or null if they are no constant. */
  spare: number | null;
}

/** The position of the argument that counts or limits what is written. */
const COUNT_ARGUMENT: Record<string, number | undefined> = Object.fromEntries([
  ...'memcpy memmove mempcpy memset strncpy stpncpy strlcpy read recv pread readlink'
    .split(' ')
    .map((f) => [f, 2]),
  ...'snprintf vsnprintf fgets bzero explicit_bzero getcwd'.split(' ').map((f) => [f, 1]),
]);
/** Each lets its left side be one larger, whether the test accepts or rejects. */
const LOOSER: Record<string, string> = { '<': '<=', '>=': '>', '<=': '<= 1 +', '>': '> 1 +' };
const GUARD_DISTANCE_CHARACTERS = 1200;

function blankOut(text: string) {
  const blank = (part: string) => part.replace(/[^\n]/g, ' ');
  return text.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'/g, (part) =>
    part.startsWith('/') ? blank(part) : `${part[0]}${blank(part.slice(1, -1))}${part[0]}`,
  );
}

function argumentsAt(code: string, open: number) {
  const args: Span[] = [];
  for (let at = open, start = open + 1, depth = 0; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (')]}'.includes(code[at])) depth--;
    if (depth > 1 || (depth === 1 && code[at] !== ',')) continue;
    args.push({ start, end: at });
    if (depth === 0) break;
    start = at + 1;
  }
  return args;
}

const textAt = ({ code }: Site, { start, end }: Span) => code.slice(start, end);

/** The last match that lies before the call. */
function lastBefore(site: Site, pattern: string, from: number) {
  return [...site.code.slice(0, site.start).matchAll(new RegExp(pattern, 'gd'))].findLast(
    ({ index }) => index >= from,
  );
}

const spanOf = (match: RegExpMatchArray, group: number): Span => {
  const [start, end] = match.indices![group];
  return { start, end };
};

function enlargeCount(site: Site, original: string): Mutation[] {
  const count = site.args[COUNT_ARGUMENT[site.call.function] ?? -1];
  if (!count) return [];
  const replacement = `(${original.slice(count.start, count.end)}) + ${(site.spare ?? 0) + 1}`;
  return [{ kind: 'enlarge-count', ...count, replacement }];
}

function moveDestination(site: Site, original: string): Mutation[] {
  const compact = (text: string) => text.replace(/\s/g, '');
  const argument = site.args.find((span) => compact(textAt(site, span)) === compact(site.call.destination));
  if (!argument) return [];
  const replacement = `(char *)(${original.slice(argument.start, argument.end)}) + ${(site.spare ?? 0) + 1}`;
  return [{ kind: 'move-destination', ...argument, replacement }];
}

function shrinkArray(site: Site): Mutation[] {
  // A count that is taken from the array shrinks with it.
  if (site.args.some((span) => new RegExp(`sizeof\\b.*\\b${site.name}\\b`).test(textAt(site, span))))
    return [];
  const pattern = `\\b(?:char|short|int|long|\\w+_t|bfd_byte)\\s[^;(){}=]*?\\b${site.name}\\s*\\[([^\\]\\n]+)\\]`;
  const isMember = /(\.|->)/.test(site.call.destination);
  const match = lastBefore(site, pattern, isMember ? 0 : site.bodyStart);
  if (!match) return [];
  return [{ kind: 'shrink-array', ...spanOf(match, 1), replacement: site.spare ? '1' : `(${match[1]}) - 1` }];
}

function shrinkAllocation(site: Site, original: string): Mutation[] {
  const pattern = `\\b${site.name}\\s*=\\s*(?:\\([^()]*\\)\\s*)?(?:\\w*alloca?\\d?|XNEWVEC)\\s*(\\()`;
  const match = lastBefore(site, pattern, site.bodyStart);
  if (!match) return [];
  const size = argumentsAt(site.code, spanOf(match, 1).start).at(-1)!;
  const text = original.slice(size.start, size.end);
  if (/\+ *1\b/.test(text))
    return [{ kind: 'drop-plus-one', ...size, replacement: text.replace(/\+ *1\b/, '') }];
  return [{ kind: 'shrink-allocation', ...size, replacement: `(${text}) - ${(site.spare ?? 0) + 1}` }];
}

function loosenGuard(site: Site): Mutation[] {
  const count = site.args[COUNT_ARGUMENT[site.call.function] ?? -1];
  const deciding = count ? [count] : site.args.slice(1);
  const names = deciding.flatMap((span) => textAt(site, span).match(/\b(?!sizeof)[a-z_]\w*/g) ?? []);
  if (site.spare || names.length === 0) return [];
  const pattern = `\\b(?:${names.join('|')})\\b[\\w +)]*?\\s(<=?|>=?)\\s(?!\\s*0\\b)`;
  const match = lastBefore(site, pattern, Math.max(site.bodyStart, site.start - GUARD_DISTANCE_CHARACTERS));
  return match ? [{ kind: 'loosen-guard', ...spanOf(match, 1), replacement: LOOSER[match[1]] }] : [];
}

/** Where both amounts are formulas, as `n + 1` and `n + 8`, only the message has them. */
function spareBytes({ needs, room, message }: Call) {
  if (needs.max !== null && room.member !== null) return Math.max(0, room.member - needs.max);
  const amounts =
    /(?:writes|allowed) .*?(?: \+ (\d+))? bytes .* which (?:holds|has) .*?(?: \+ (\d+))?(?: left|,|$)/.exec(
      message,
    );
  return amounts?.[2] ? Math.max(0, Number(amounts[2]) - Number(amounts[1] ?? 0)) : null;
}

/** None for a call that a macro holds. */
export function mutationsFor(original: string, call: Call): Mutation[] {
  const code = blankOut(original);
  const lines = code.split('\n', call.line);
  const lineStart = lines.slice(0, -1).reduce((sum, line) => sum + line.length + 1, 0);
  const written = [...lines.at(-1)!.matchAll(new RegExp(`\\b${call.function}\\s*\\(`, 'g'))];
  if (written.length !== 1) return [];
  const start = lineStart + written[0].index;
  const site: Site = {
    call,
    code,
    start,
    bodyStart: code.lastIndexOf('\n}', start) + 1,
    args: argumentsAt(code, start + written[0][0].length - 1),
    name: /(\w+)\W*$/.exec(call.destination.replace(/\[.*| [-+] .*/, ''))?.[1] ?? call.function,
    spare: spareBytes(call),
  };
  return [enlargeCount, moveDestination, shrinkArray, shrinkAllocation, loosenGuard].flatMap((mutate) =>
    mutate(site, original),
  );
}

export const apply = (text: string, { start, end, replacement }: Mutation) =>
  text.slice(0, start) + replacement + text.slice(end);
