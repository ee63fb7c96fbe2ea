// The codes of trouble in reading the input. An error among them means that the check is not whole.

import type { Severity } from '../../source/diagnostic.js';
import { type CodeRow, example } from './row.js';

const IF_IT_COMPILES =
  'If the file compiles, its build most likely passes a -D, an -I or an -include that objsize was not given: name the compilation database with -p.';

/** `shown` is a faulty file, the text at fault, and what cures it. */
function row(
  severity: Severity,
  summary: string,
  meaning: string,
  ...shown: [] | [lines: readonly string[], fault: string, cure: string, flags?: readonly string[]]
): CodeRow {
  return { severity, summary, meaning, ...(shown.length !== 0 && { example: example(...shown) }) };
}

// prettier-ignore
const OF_FILES: Readonly<Record<string, CodeRow>> = {
  'unreadable-file': row('error', 'A file cannot be read', 'It is not there, it is a folder, or permission is lacking. If a compilation database lists it, build once or write the database again.'),
  'missing-file': row('error', 'A file is gone', 'It was there when the files were chosen, and not when its turn came.'),
  'binary-file': row('error', 'A file is not text', 'It holds zero bytes, and is not UTF-16. Leave it out with --exclude.'),
  'c++': row('error', 'A file is C++', 'objsize reads only C. Such a file is an error if you name it, and is skipped if it is found in a folder.', ['#include <cstring>'], 'cstring', 'string.h'),
  'not-source': row('error', 'A path names no C source', 'It is a build file, an archive or a compilation database. Name the folder of the sources, or give the database with -p.'),
  'no-files': row('error', 'A folder holds no C file', 'objsize looks for .c and .i files, and passes over hidden folders. A header is read if you name it.'),
  'all-ignored': row('warning', '.gitignore names every C file of a folder', 'Files that git ignores are mostly generated, so they are passed over. --no-gitignore reads them.'),
  'bad-flags': row('error', "A file's flags cannot be used", 'Its entry in the compilation database, or compile_flags.txt, names a target or a standard that objsize lacks, or cannot be split into words.'),
  'unmodelled-flag': row('warning', 'A flag changes layouts in a way that is not modelled', 'With -fpack-struct and its kin, the sizes and offsets that objsize gives may differ from those of the build.'),
  'not-in-database': row('warning', 'The compilation database has no entry for a file', 'The file is read without the flags of the build, so it may lack headers and macros.'),
  'bad-database': row('error', 'The compilation database cannot be used', 'It is missing, is not JSON, or has no entries. CMake writes one with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and bear does for any build.'),
  'stale-database': row('error', 'The compilation database is of another tree', 'The files that it lists are not here, as happens when a tree is moved or copied. Write it again. For one that was found and not named, this is a warning.'),
  'unused-database': row('warning', 'A compilation database that was found cannot be used', 'The files are read without its flags. Write it again, or pass it over with --no-guess-database.'),
  'bad-settings': row('error', 'objsize.json cannot be used', 'The message has the place and the cause. --no-settings does without the file.'),
  'bad-baseline': row('error', 'The baseline cannot be used', 'It is missing, damaged, or of another version. --write-baseline makes one.'),
  'bad-report': row('error', 'A saved report cannot be used', 'It is not what --format json printed, or is of another version.'),
  'missing-shard': row('error', 'A shard is missing from a merge', 'objsize merge needs the report of each of the N shards, or it could pass a run that had findings.'),
  limit: row('error', 'The input passes a limit of objsize', 'The message names the limit. Limits keep a runaway macro or a huge generated file from taking all time or memory. Leave such a file out with --exclude.'),
  'too-deep': row('error', 'The code nests too deeply', 'It passed the limit of the stack, even on a thread with a large one. Leave the file out with --exclude.'),
  'out-of-memory': row('error', 'A file needs too much memory', 'The other files are still answered. NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit.'),
  'internal-error': row('error', 'objsize failed through a fault of its own', 'The other files are still answered. OBJSIZE_DEBUG=1 prints the stack trace for a bug report.'),
};

// prettier-ignore
const OF_PREPROCESSING: Readonly<Record<string, CodeRow>> = {
  'missing-header': row('error', 'A header cannot be found', 'Neither the search path nor the tree holds it, or several files might be meant. The rest of the file is still checked, with unknown sizes for what the header would declare. Name its folder with -I, install its package, or build once if it is generated.', ['#include <strng.h>'], 'strng', 'string'),
  'fallback-headers': row('note', "objsize's own standard headers stand in for the system's", "This machine has no headers for the target. Types that only the real ones define are unknown. Name the target's with --sysroot or -isystem."),
  'unclosed-comment': row('error', 'A comment has no end', 'A /* has no */ before the end of its file.', ['int seats; /* all of them'], 'them', 'them */'),
  'bad-directive': row('error', 'A preprocessing directive is wrong', 'It is unknown, lacks its operand, or does not pair up with an #if or an #endif.', ['#ifdef DEBUG', 'int level;', '#endfi'], 'endfi', 'endif'),
  'error-directive': row('error', 'An #error was reached', `A build that works never reaches one. ${IF_IT_COMPILES}`, ['#ifndef SEATS', '#error define SEATS', '#endif'], '#ifndef', '#define SEATS 40\n#ifndef'),
  'warning-directive': row('warning', 'A #warning was reached', 'The text is that of the file.', ['#warning old interface', 'int seats;'], '#warning old interface\n', ''),
  'bad-condition': row('error', 'The condition of an #if is wrong', `It is no integer expression, often because a macro that it calls is not defined. ${IF_IT_COMPILES}`, ['#if LEVEL >', '#endif'], '>', '> 2'),
  'bad-macro': row('error', 'The definition of a macro is wrong', 'Its parameters are malformed, or a # or ## has no operand.', ['#define QUOTE(text) #txet'], 'txet', 'text'),
  'bad-macro-call': row('error', 'A macro is given the wrong arguments', 'Their number is wrong, or their bracket is not closed. A comma that stands in braces still ends an argument.', ['#define TWICE(x) (2 * (x))', 'int seats = TWICE(1, 2);'], '1, 2', '1'),
  'bad-paste': row('error', '## does not give one token', 'The two sides of ## must join into a single name, number or operator.', ['#define MINUS(n) - ## n', 'int step = MINUS(1);'], ' ## ', ''),
  'pragma-pack': row('warning', 'A #pragma pack is ignored', 'Its value is not a small power of two, or it pops what was not pushed. The compiler ignores it too.', ['#pragma pack(3)'], '3', '4'),
  'pragma-pack-leak': row('warning', 'A header leaves its packing in force', 'Every struct after the #include is packed too, so one type can have different layouts in different files. Put #pragma pack(push, N) and #pragma pack(pop) around the records that need it.'),
};

// prettier-ignore
const OF_THE_LANGUAGE: Readonly<Record<string, CodeRow>> = {
  syntax: row('error', 'The code is not C as objsize reads it', `The statement or declaration is skipped, and the rest is still checked. ${IF_IT_COMPILES}`, ['int seats = 4 4;'], '4 4', '44'),
  'unknown-type': row('error', 'A name stands as a type, and is not declared', `What has this type has an unknown size. ${IF_IT_COMPILES}`, ['uint8_t flags;'], 'uint8_t', '#include <stdint.h>\nuint8_t'),
  undeclared: row('error', 'A name is not declared', `Its value and its type are unknown. ${IF_IT_COMPILES}`, ['int count(void) { return seats; }'], 'int', 'int seats;\nint'),
  'implicit-declaration': row('warning', 'A function is called without a declaration', 'C99 removed this. Include its header; a function of the C library may also need -D_GNU_SOURCE.', ['int main(void) { return puts("hello"); }'], 'int', '#include <stdio.h>\nint'),
  redefinition: row('error', 'Something is defined twice', `A header without a guard is a common cause. ${IF_IT_COMPILES}`, ['int seats = 1;', 'int seats = 2;'], 'seats = 2', 'rows = 2'),
  'conflicting-types': row('error', 'Two declarations of a name disagree', IF_IT_COMPILES, ['extern int seats;', 'long seats;'], 'long', 'int'),
  literal: row('error', 'A literal is not valid', 'A number has a wrong digit or suffix, or strings of different encodings are joined.', ['int mode = 0789;'], '0789', '0755'),
  'not-constant': row('error', 'A constant is needed', 'The value of an enumerator, a case or a width must be known as the file is compiled.', ['int first;', 'enum { FIRST = first };'], '= first', '= 1'),
  'static-assert': row('error', 'A static assertion fails', 'If it holds in your build, the target or a flag that changes layouts differs: see --target.', ['_Static_assert(sizeof(short) == 4, "wire format");'], 'short', 'int'),
  misplaced: row('error', 'A statement stands where it has no meaning', 'A break, a continue or a case is outside its loop or switch. A loop macro from a missing header is a common cause.', ['void stop(void) { break; }'], 'break', 'return'),
  type: row('error', 'The types do not allow this', IF_IT_COMPILES, ['struct seat;', 'unsigned long bytes = sizeof(struct seat);'], 'seat;', 'seat { int row; };'),
  'size-type': row('error', 'The type of a size query is not 0, 1, 2 or 3', 'The second argument of __builtin_object_size must be one of these constants.', ['char name[8];', 'long room(void) { return __builtin_object_size(name, 4); }'], ', 4', ', 1'),
  'unknown-attribute': row('warning', 'An attribute is unknown', 'It has no effect, so a misspelt one changes no layout and no size.', ['struct __attribute__((pakced)) wire { char kind; int length; };'], 'pakced', 'packed'),
  'attribute-position': row('warning', 'An attribute stands where it has no effect', 'It applies to another kind of thing, or belongs at another place in the declaration.', ['int seats __attribute__((overloadable));'], ' __attribute__((overloadable))', ''),
  'attribute-arguments': row('error', 'The arguments of an attribute are wrong', 'The message says what the attribute takes.', ['void *make(int bytes) __attribute__((alloc_size));'], 'alloc_size', 'alloc_size(1)'),
  'preferred-name': row('error', 'preferred_name names no typedef of its type', 'Its argument must be a typedef of that very struct or union, without qualifiers.'),
  'variable-length-array': row('error', 'variable_length_array is not on a trailing array', 'Only the last member of a struct can be given more room, and it must be an array.', ['struct word { char text[1] __attribute__((variable_length_array)); int count; };'], ' int count;', ''),
  overload: row('error', 'An overloadable function is declared or called wrongly', 'The declarations of a name disagree on the attribute, or no single overload fits a call best.', ['int half() __attribute__((overloadable));'], 'half()', 'half(int)'),
  'not-analysed': row('note', 'A function could not be read, so it was not checked', 'The errors before this note say why. None of its calls is counted.'),
};

// prettier-ignore
const OF_QUESTIONS: Readonly<Record<string, CodeRow>> = {
  'unknown-layout': row('error', 'A layout rests on what could not be read', 'The struct has a member whose type or bound is unknown, so objsize layout gives no offsets for it. The missing header or a -D decides it.'),
  'unknown-function': row('error', 'The file defines no function of that name', 'objsize size --in needs a function whose body is in the file.'),
  'not-a-pointer': row('error', 'An expression is no pointer and no array', 'objsize size tells how many bytes lie behind a pointer. For a variable, ask about its address.'),
  'not-a-record': row('error', 'A type is no struct or union', 'objsize layout needs one that is defined in the file or its headers.'),
  'variable-layout': row('error', 'A record has no fixed layout', 'The size of one of its members is known only at run time.'),
};

export const INPUT_CODES = { ...OF_FILES, ...OF_PREPROCESSING, ...OF_THE_LANGUAGE, ...OF_QUESTIONS };
