// The codes of what objsize finds in a program, which a compiler mostly does not tell.

import { type CodeRow, example } from './row.js';

// prettier-ignore
export const FINDING_CODES: Readonly<Record<string, CodeRow>> = {
  overflow: {
    severity: 'error', weaknesses: [787], securityScore: 8.8,
    summary: 'A write goes past the end of its object',
    meaning: 'A call or a store writes outside the array, variable or allocated block that its pointer points into. Whatever lies next in memory is overwritten, unless a fortified build aborts first. Make the object larger, or write less.',
    example: example(['#include <string.h>', 'char state[6];', 'void close_door(void) { strcpy(state, "closed"); }'], 'state[6]', 'state[sizeof "closed"]'),
  },
  'member-overflow': {
    severity: 'error', weaknesses: [787], securityScore: 7.5,
    summary: 'A write goes past the end of a member of a struct',
    meaning: 'The write leaves its member, and lands in padding or in the members after it. Level 2 of _FORTIFY_SOURCE aborts on this for the string functions. To fill several members on purpose, take the pointer from the whole struct, or group them in a struct of their own.',
    example: example(['#include <string.h>', 'struct seat { char guest[8]; int row, number; } seat;', 'void clear(void) { strcpy(seat.guest, "(nobody)"); }'], 'guest[8]', 'guest[9]'),
  },
  'bound-too-large': {
    severity: 'error', weaknesses: [805], securityScore: 7.5,
    summary: 'The limit of a call is more than the room that it has',
    meaning: 'The call is told that it may write more bytes than there are. The data decides whether it does, but a fortified build compares the limit itself, and aborts even on short data. Give the real room: where the start has moved, the limit must shrink by as much.',
    example: example(['#include <stdio.h>', 'char line[16];', 'void label(const char *name) { snprintf(line + 4, sizeof line, "%s", name); }'], 'sizeof line,', 'sizeof line - 4,'),
  },
  unproven: {
    severity: 'warning', weaknesses: [120], securityScore: 5.5,
    summary: 'A write is not shown to fit',
    meaning: 'As a warning, the code admits values for which the write does not fit, and the message names them: guard against those, or use a function that takes a limit. As a note, objsize lacks some knowledge, and the write may well be right; --notes lists these by what is lacking.',
    example: example(['#include <string.h>', 'char name[16];', 'void keep(const char *text) {', '  if (strlen(text) > sizeof name) return;', '  strcpy(name, text);', '}'], '> sizeof', '>= sizeof'),
  },
  'false-abort': {
    severity: 'error',
    summary: 'A call is correct, and a fortified build aborts on it',
    meaning: 'The write stays inside its block, but the compiler takes the declared size of an array for its room. Most often a trailing array was given more room on purpose. Make it a flexible array member, or take the pointer from the whole allocation.',
    example: example(['#include <stdlib.h>', '#include <string.h>', 'struct word { int count; char text[4] __attribute__((variable_length_array)); };', 'struct word *make(void) {', '  struct word *word = malloc(sizeof *word + 20);', '  if (word) strcpy(word->text, "far more than four");', '  return word;', '}'], 'text[4] __attribute__((variable_length_array))', 'text[]', ['-fstrict-flex-arrays=1']),
  },
  'over-read': {
    severity: 'error', weaknesses: [125], securityScore: 7.1,
    summary: 'A call reads past the end of its source',
    meaning: 'The count is more than the source holds, so the call copies, compares or sends whatever lies next in memory. Count by the source, and not by the destination.',
  },
  overlap: {
    severity: 'error', weaknesses: [475],
    summary: 'The source and the destination of a call overlap',
    meaning: 'The C standard leaves this undefined. It often works until the build is fortified: a fortified sprintf empties its destination first, so the text is lost, and some C libraries abort. Append at the end of the string, use a second buffer, or use memmove.',
  },
  misuse: {
    severity: 'error', weaknesses: [628],
    summary: 'A fortified build aborts on a call, for a cause other than size',
    meaning: 'A fortified C library also refuses %n in a format that is writable, a format that skips a numbered argument, and open with O_CREAT and no mode. The message says which it is.',
  },
  'array-bounds': {
    severity: 'warning', weaknesses: [119], securityScore: 7.5,
    summary: 'A constant index lies outside its array',
    meaning: 'The index is negative, or is not less than the length of the array. A trailing array that may have been given more room is left alone.',
    example: example(['int floors[4];', 'int top(void) { return floors[4]; }'], 'return floors[4]', 'return floors[3]'),
  },
  overallocated: {
    severity: 'warning', weaknesses: [131],
    summary: 'An over-allocated struct is used as if it had its declared size',
    meaning: 'The struct is marked as having more room after its last member. A copy by value loses that tail, and an array or a step of a pointer leaves no room for it. Work through pointers, with the real size.',
    example: example(['struct word { int length; char text[1] __attribute__((variable_length_array)); };', 'struct word words[8];'], 'word words', 'word *words'),
  },
  'unused-ignore': {
    severity: 'note',
    summary: 'An objsize-ignore comment hides no finding',
    meaning: 'The finding was cured, has moved, or has another code than the comment names. Remove the comment, so that it cannot hide a later fault.',
    example: example(['#include <string.h>', 'char state[8];', 'void open_door(void) { strcpy(state, "open"); } // objsize-ignore: it fits'], ' // objsize-ignore: it fits', ''),
  },
  'bad-ignore': {
    severity: 'warning',
    summary: 'An objsize-ignore comment is wrong',
    meaning: 'It names a code or a form that does not exist, opens a block that is not closed, or closes one that is not open. So it does not hide what it was meant to.',
    example: example(['int floors[4];', '// objsize-ignore[array-bound]: the linker puts a fifth there', 'int roof(void) { return floors[4]; }'], 'array-bound]', 'array-bounds]'),
  },
  'analysis-budget': {
    severity: 'note',
    summary: 'A function is too costly to follow',
    meaning: 'Following its paths passed a fixed limit of steps, so its calls are unproven. Splitting the function, or moving the calls into a helper, lets them be checked.',
  },
};
