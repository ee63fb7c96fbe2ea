// Generated C in two versions, written at once. The plain one is what objsize and the compilers read. In
// the shadow one every pointer carries the real addresses of its object and member, so that running it
// shows the truth without asking any analysis.

export interface Code {
  plain: string;
  shadow: string;
}

export function twin(plain: string, shadow: string): Code {
  return { plain, shadow };
}

type Piece = Code | string | number | Piece[];

function textOf(piece: Piece, version: keyof Code): string {
  if (Array.isArray(piece)) return piece.map((each) => textOf(each, version)).join(' ');
  return typeof piece === 'object' ? piece[version] : String(piece);
}

export function code(strings: TemplateStringsArray, ...pieces: Piece[]): Code {
  const version = (name: keyof Code) =>
    String.raw({ raw: strings }, ...pieces.map((piece) => textOf(piece, name)));
  return twin(version('plain'), version('shadow'));
}

export const POINTER = twin('char *', 'struct fat ');

export function moved(pointer: Piece, bytes: Piece): Code {
  return twin(code`${pointer} + ${bytes}`.plain, code`move(${pointer}, ${bytes})`.shadow);
}

export function step(pointer: string, operator: '+' | '-', bytes: string | number): Code {
  return twin(
    `${pointer} ${operator}= ${bytes};`,
    `${pointer} = move(${pointer}, ${operator}(long)(${bytes}));`,
  );
}

export const SHADOW_PRELUDE = `
#include <stdint.h>
#include <stdio.h>
struct fat { intptr_t at, start, end, member, member_end; };
static struct fat fat(void *at, void *start, long size, void *member, void *member_end) {
  return (struct fat){ (intptr_t)at, (intptr_t)start, (intptr_t)start + size, (intptr_t)member, (intptr_t)member_end };
}
static struct fat move(struct fat p, long bytes) {
  p.at += bytes;
  if (p.at < p.member) p.member = 0;
  return p;
}
static long seen[100000][5];
static void record(int probe, struct fat p) {
  long object = p.at < p.start || p.at > p.end ? 0 : p.end - p.at, member = object, *s = seen[probe];
  if (p.member && p.member_end - p.at < member) member = p.at > p.member_end ? 0 : p.member_end - p.at;
  if (!s[4] || object > s[0]) s[0] = object;
  if (!s[4] || member > s[1]) s[1] = member;
  if (!s[4] || object < s[2]) s[2] = object;
  if (!s[4] || member < s[3]) s[3] = member;
  s[4] = 1;
}
static void print_seen(void) {
  for (int probe = 0; probe < 100000; probe++)
    if (seen[probe][4]) printf("%d %ld %ld %ld %ld\\n", probe, seen[probe][0], seen[probe][1], seen[probe][2], seen[probe][3]);
}
`;
