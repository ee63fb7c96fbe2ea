// A witness must be enough to go wrong, and its path must be in the order that the data travels.

import { expect, it } from 'vitest';
import { checkUnit, unrepeated } from '../../src/fortify/check.js';
import { objsize } from '../support/cli.js';
import { unitFromText } from '../support/units.js';

function witnessIn(helper: string, call: string) {
  const headers = ['stdio', 'stdlib', 'string'].map((name) => `#include <${name}.h>`);
  const lines = [...headers, `static ${helper}`, `int main(int argc, char **argv) { ${call}; }`];
  const { calls } = checkUnit(unitFromText(lines.join('\n')), { level: 2 });
  return calls.find(({ witness }) => witness)?.witness;
}

it.each([
  [
    'an argument of 8 bytes or more',
    'struct { char name[8]; int row; } seat; void f(char *a) { strcpy(seat.name, a); }',
  ],
  [
    'an argument of 1 byte or more, with strlen(b) at 7',
    'void f(char *a) { char to[8], *b = getenv("B"); strlen(a); if (strlen(b) < 8) sprintf(to, "%s%s", a, b); }',
  ],
  [
    'an argument, left without its terminator',
    'void f(char *a) { char cut[8], to[8]; strncpy(cut, a, 8); strcpy(to, cut); }',
  ],
])('names %s', (message, helper) => {
  expect(witnessIn(helper, 'f(argv[1])')?.message).toBe(message);
});

it('leads into a helper before it tells what happens there', () => {
  const helper = 'void f(char *a) { char to[8]; memset(to, 0, atoi(a)); }';
  expect(witnessIn(helper, 'f(argv[1])')?.path.map(({ message }) => message)).toEqual([
    'an argument enters here',
    'reached through f(argv[1])',
    'it passes through atoi',
  ]);
});

it('leaves out a call that came before the data did', () => {
  const helper = 'void f(char *to) { strcpy(to, getenv("HOME")); }';
  expect(witnessIn(helper, 'char home[8]; f(home)')?.path.map(({ message }) => message)).toEqual([
    'an environment variable enters here',
  ]);
});

it('names the array that an element may lie outside, not the member that is filled', () => {
  const source = `#include <string.h>
#include <unistd.h>
struct peer { char address[6]; int port; };
void f(int fd, const char *s) { struct peer peers[4]; unsigned char i; read(fd, &i, 1); memcpy(peers[i].address, s, 6); peers[i].port = 1; }`;
  const { calls } = objsize(['check', '-', '--format', 'json'], { input: source }).json();
  expect(calls.slice(1).map(({ message }) => message)).toEqual([
    'memcpy may write 6 bytes into peers[i].address, whose element may lie outside peers',
    'the store to peers[i].port may land outside peers, which has 48 bytes',
  ]);
});

it('reports a store past its array once, and still warns of a read there', () => {
  const unit = unitFromText('char small[4];\nvoid set(void) { small[9] = small[8]; }');
  const { calls, sites } = checkUnit(unit, { level: 2 });
  expect(calls.map(({ verdict }) => verdict)).toEqual(['overflow']);
  expect(unrepeated(unit, sites).map(({ message }) => message)).toEqual([expect.stringContaining('index 8')]);
});

it.each([
  ['struct key *key = calloc(count, 16);', 'but is not shown to lie within the block from calloc(count, 16)'],
  ['struct key *key;', 'but the pointer may lead elsewhere'],
])('says what is in doubt where the two numbers fit, after %s', (declaration, doubt) => {
  const source = `#include <stdlib.h>
#include <string.h>
struct key { char value[12]; int kind; };
void f(unsigned count) { ${declaration} memset(key->value, 0, 12); }`;
  expect(checkUnit(unitFromText(source), { level: 2 }).calls.map(({ message }) => message)).toEqual([
    `memset may write 12 bytes into key->value, which holds 12, ${doubt}`,
  ]);
});
