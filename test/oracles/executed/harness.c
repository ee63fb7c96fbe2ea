/* Runs each program of a batch over many inputs, and prints the stack of its first fault.

   This file is built without instrumentation and linked with the instrumented batch. AddressSanitizer judges the
   programs' own loads and stores. Their library calls come here first, and ask it before they write, because its
   interceptors miss some functions and check others only once the stack has been ruined. */
#define _GNU_SOURCE
#include "harness.h"
#include <execinfo.h>
#include <sanitizer/asan_interface.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

/* A fortified batch is judged by the C library alone, as the sanitizer's interceptors drop its checks. */
#ifdef FORTIFIED
#define __asan_region_is_poisoned(start, size) 0
#define __asan_poison_memory_region(start, size) (void)0
#define __asan_unpoison_memory_region(start, size) (void)0
#define __asan_get_report_access_type() 0
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))
enum { LARGEST_BLOCK = 1 << 16, LONGEST_TEXT = 300, MOST_RUNS_PER_PASS = 3000, MOST_SECONDS = 20 };

const char *__asan_default_options(void) {
  return "detect_leaks=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:symbolize=0:malloc_context_size=0:"
         "quarantine_size_mb=0:thread_local_quarantine_size_kb=0:detect_stack_use_after_return=0";
}

/* One run */

static size_t program_index;
static const struct program *program;
static long values[MOST_INPUTS];
static char texts[MOST_INPUTS][LONGEST_TEXT + 1];
static const char *stream;
static size_t stream_left;
static struct block { char *start; size_t size; } blocks[256], fences[16];
static size_t block_count, fence_count;
static jmp_buf run_end;
/* A source that has no end makes an unbounded copy write without end. */
static int is_measuring_unbounded_copy;

char payload[LARGEST_BLOCK];
char *arguments[MOST_INPUTS + 2];

static _Noreturn void fault(const char *kind) {
  void *frames[48];
  int depth = backtrace(frames, COUNT(frames));
  printf("%zu|%s|", program_index, kind);
  for (size_t i = 0; program->inputs[i]; i++) printf("%ld ", values[i]);
  putchar('|');
  /* A return address lies just behind its call. */
  for (int i = 0; i < depth; i++) printf("%lx ", (unsigned long)frames[i] - 1);
  putchar('\n');
  fflush(stdout);
  _exit(0);
}

void __asan_on_error(void) { fault(is_measuring_unbounded_copy || __asan_get_report_access_type() ? "write" : "read"); }

static void on_signal(int number, siginfo_t *info, void *context) {
  (void)info, (void)context;
  fault(number == SIGALRM ? "timeout" : number == SIGABRT ? "abort" : "write");
}

void fence(const void *start, size_t size) {
  if (fence_count < COUNT(fences)) fences[fence_count++] = (struct block){(char *)start, size};
}

static void *writable(void *to, size_t size) {
  uintptr_t start = (uintptr_t)to;
  if (size == 0) return to;
  if (size > LARGEST_BLOCK || start + size < start || __asan_region_is_poisoned(to, size)) fault("write");
  for (struct block *f = fences; f < fences + fence_count; f++)
    if (start < (uintptr_t)f->start + f->size && (uintptr_t)f->start < start + size) fault("write");
  return to;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static size_t product(size_t a, size_t b) { return __builtin_mul_overflow(a, b, &a) ? SIZE_MAX : a; }
static void *put(void *to, const void *from, size_t size) { return memmove(writable(to, size), from, size); }

static char *put_text(char *to, const char *from, size_t length) {
  memmove(writable(to, length + 1), from, length);
  to[length] = 0;
  return to;
}

static size_t unbounded_length(const char *text) {
  is_measuring_unbounded_copy = 1;
  size_t length = strlen(text);
  is_measuring_unbounded_copy = 0;
  return length;
}

/* Writers */

void *watched_memcpy(void *to, const void *from, size_t n) { return put(to, from, n); }
void *watched_memmove(void *to, const void *from, size_t n) { return put(to, from, n); }
void *watched_mempcpy(void *to, const void *from, size_t n) { return (char *)put(to, from, n) + n; }
void watched_bcopy(const void *from, void *to, size_t n) { put(to, from, n); }
void *watched_memset(void *to, int byte, size_t n) { return memset(writable(to, n), byte, n); }
void watched_bzero(void *to, size_t n) { watched_memset(to, 0, n); }
char *watched_strcpy(char *to, const char *from) { return put_text(to, from, unbounded_length(from)); }
char *watched_stpcpy(char *to, const char *from) { return strchr(watched_strcpy(to, from), 0); }
char *watched_strncpy(char *to, const char *from, size_t n) { return strncpy(writable(to, n), from, n); }
char *watched_stpncpy(char *to, const char *from, size_t n) { return stpncpy(writable(to, n), from, n); }
wchar_t *watched_wmemset(wchar_t *to, wchar_t c, size_t n) { return wmemset(writable(to, product(n, sizeof c)), c, n); }

wchar_t *watched_wcscpy(wchar_t *to, const wchar_t *from) {
  is_measuring_unbounded_copy = 1;
  size_t length = wcslen(from);
  is_measuring_unbounded_copy = 0;
  return put(to, from, (length + 1) * sizeof *to);
}

wchar_t *watched_wcscat(wchar_t *to, const wchar_t *from) { return watched_wcscpy(to + wcslen(to), from), to; }

wchar_t *watched_wcsncpy(wchar_t *to, const wchar_t *from, size_t n) {
  return wcsncpy(writable(to, product(n, sizeof *to)), from, n);
}

void *watched_memccpy(void *to, const void *from, int stop, size_t n) {
  const char *found = memchr(from, stop, least(n, LARGEST_BLOCK));
  return memccpy(writable(to, found ? (size_t)(found - (const char *)from) + 1 : n), from, stop, n);
}

char *watched_strcat(char *to, const char *from) {
  watched_strcpy(to + unbounded_length(to), from);
  return to;
}

char *watched_strncat(char *to, const char *from, size_t n) {
  put_text(to + unbounded_length(to), from, strnlen(from, n));
  return to;
}

size_t watched_strlcpy(char *to, const char *from, size_t n) {
  size_t length = strlen(from);
  if (n) put_text(to, from, least(length, n - 1));
  return length;
}

size_t watched_strlcat(char *to, const char *from, size_t n) {
  size_t used = strnlen(to, n);
  return used + watched_strlcpy(to + used, from, n - used);
}

static char scratch[LARGEST_BLOCK];

int watched_vsnprintf(char *to, size_t n, const char *format, va_list list) {
  int length = vsnprintf(scratch, sizeof scratch, format, list);
  is_measuring_unbounded_copy = 0;
  if (length >= 0 && n) put_text(to, scratch, least(length, n - 1));
  return length;
}

int watched_vsprintf(char *to, const char *format, va_list list) {
  is_measuring_unbounded_copy = 1;
  return watched_vsnprintf(to, SIZE_MAX, format, list);
}

#define WITH_LIST(call)                                                                                               \
  va_list list;                                                                                                       \
  va_start(list, format);                                                                                             \
  int result = call;                                                                                                  \
  va_end(list);                                                                                                       \
  return result

int watched_sprintf(char *to, const char *format, ...) { WITH_LIST(watched_vsprintf(to, format, list)); }
int watched_snprintf(char *to, size_t n, const char *format, ...) { WITH_LIST(watched_vsnprintf(to, n, format, list)); }

size_t watched_strftime(char *to, size_t n, const char *format, const struct tm *when) {
  size_t length = strftime(scratch, least(n, sizeof scratch), format, when);
  if (length) put_text(to, scratch, length);
  return length;
}

/* Scans into marked fields, to see how many bytes each conversion stores. */
static int scan(const char *text, const char *format, va_list list) {
  enum { UNTOUCHED = 0xa5 };
  unsigned char fields[3][LONGEST_TEXT + 2];
  memset(fields, UNTOUCHED, sizeof fields);
  int count = sscanf(text, format, fields[0], fields[1], fields[2]);
  for (size_t i = 0; i < COUNT(fields); i++) {
    size_t size = least(strlen(text) + 16, sizeof *fields);
    while (size && fields[i][size - 1] == UNTOUCHED) size--;
    if (size == 0) break;
    put(va_arg(list, void *), fields[i], size);
  }
  return count;
}

int watched_sscanf(const char *text, const char *format, ...) { WITH_LIST(scan(text, format, list)); }
int watched_scanf(const char *format, ...) { WITH_LIST(scan(stream, format, list)); }

/* Input. Descriptor 3 + i holds the bytes of input i, and every other descriptor is the stream. */

static size_t take(void *to, size_t n) {
  n = least(n, stream_left);
  put(to, stream, n);
  stream += n, stream_left -= n;
  return n;
}

ssize_t watched_read(int descriptor, void *to, size_t n) {
  if (descriptor >= 3) return put(to, &values[descriptor - 3], n), n;
  return stream_left ? (ssize_t)take(to, n) : -1;
}

ssize_t watched_recv(int descriptor, void *to, size_t n, int flags) { return (void)flags, watched_read(descriptor, to, n); }

size_t watched_fread(void *to, size_t size, size_t n, FILE *file) {
  return (void)file, size ? take(to, product(size, n)) / size : 0;
}

char *watched_fgets(char *to, int n, FILE *file) {
  if ((void)file, n <= 0 || stream_left == 0) return NULL;
  put(to + take(to, n - 1), "", 1);
  return to;
}

/* The folder's name is the stream. */
char *watched_getcwd(char *to, size_t n) { return stream_left < n ? put_text(to, stream, stream_left) : NULL; }

char *watched_getenv(const char *name) { return arguments[1 + name[strlen(name) - 1] - 'A']; }
long input_number(int index) { return values[index]; }
const char *input_text(int index) { return texts[index]; }

/* The heap. A freed block stays poisoned until the run ends, and a large request fails. */

void *watched_malloc(size_t size) {
  if (size > LARGEST_BLOCK || block_count == COUNT(blocks)) return NULL;
  char *start = malloc(size);
  if (size == 0) __asan_poison_memory_region(start, 1);
  blocks[block_count++] = (struct block){start, size};
  return start;
}

static size_t size_of_block(void *start) {
  for (size_t i = 0; i < block_count; i++)
    if (blocks[i].start == start) return blocks[i].size;
  fault("read");
}

void watched_free(void *start) {
  if (start) __asan_poison_memory_region(start, size_of_block(start));
}

void *watched_calloc(size_t count, size_t size) {
  void *start = watched_malloc(product(count, size));
  return start ? memset(start, 0, count * size) : NULL;
}

void *watched_realloc(void *old, size_t size) {
  void *start = watched_malloc(size);
  if (start && old) memcpy(start, old, least(size, size_of_block(old))), watched_free(old);
  return start;
}

char *watched_strndup(const char *text, size_t n) {
  size_t length = strnlen(text, n);
  char *copy = watched_malloc(length + 1);
  return copy ? put_text(copy, text, length) : NULL;
}

char *watched_strdup(const char *text) { return watched_strndup(text, LARGEST_BLOCK); }
_Noreturn void watched_exit(int status) { longjmp(run_end, status | 1); }
_Noreturn void watched_abort(void) { watched_exit(1); }

/* Functions whose bodies objsize never sees */

static size_t *kept_count;
static void (*kept_callback)(void);
void elsewhere(void) {}
void *same_pointer(void *pointer) { return pointer; }
void keep_count(size_t *count) { kept_count = count; }
void raise_kept_count(void) { ++*kept_count; }
void keep_callback(void (*callback)(void)) { kept_callback = callback; }
void run_kept_callback(void) { kept_callback(); }
void append_mark(char *text) { strcat(text, "!"); }

/* Many runs */

struct choices { long values[128]; size_t count; };

/* Near values come first, since a write far past its object may land in another and go unseen. */
static struct choices choices_for(char kind, long size, int is_far) {
  struct choices c = {.count = 0};
  const long far_lengths[] = {2 * size - 1, 2 * size, 2 * size + 1, 100, 127, 128, 129, 255, 256, 257, 260, LONGEST_TEXT};
  const long far_numbers[] = {-3, -4, -8, -size, -128, -255, 32767, 32768, 65535, 65536, 65537, INT32_MAX - 1, INT32_MAX,
                              INT32_MIN, 1L << 30, (1L << 30) + 1, UINT32_MAX, 1L << 32, (1L << 32) + 1, 1L << 61,
                              (1L << 62) + 1, INT64_MAX, INT64_MIN};
  for (long value = 0; value <= (kind == FLAG ? 3 : size + 3); value++) c.values[c.count++] = value;
  if (kind == NUMBER || kind == COLON) c.values[c.count++] = -1;
  if (kind == NUMBER) c.values[c.count++] = -2;
  if (!is_far || kind == FLAG || kind == COLON) return c;
  for (size_t i = 0; i < COUNT(far_lengths); i++) c.values[c.count++] = far_lengths[i];
  for (size_t i = 0; kind == NUMBER && i < COUNT(far_numbers); i++) c.values[c.count++] = far_numbers[i];
  return c;
}

static char *decimal(char *end, long value) {
  unsigned long rest = value < 0 ? -(unsigned long)value : (unsigned long)value;
  *end = 0;
  do *--end = '0' + rest % 10;
  while (rest /= 10);
  if (value < 0) *--end = '-';
  return end;
}

static void set_inputs(void) {
  const char *kinds = program->inputs;
  long colon = -1;
  size_t i;
  for (i = 0; kinds[i]; i++)
    if (kinds[i] == COLON) colon = values[i];
  stream = payload + sizeof payload - 1 - LONGEST_TEXT, stream_left = LONGEST_TEXT;
  for (i = 0; kinds[i]; i++) {
    if (kinds[i] != TEXT && kinds[i] != STREAM) {
      arguments[i + 1] = decimal(texts[i] + 24, values[i]);
      continue;
    }
    arguments[i + 1] = memset(texts[i], 'a', values[i]);
    texts[i][values[i]] = 0;
    if (colon >= 0 && colon < values[i]) texts[i][colon] = ':';
    if (kinds[i] == STREAM) stream = texts[i], stream_left = values[i];
  }
  arguments[0] = "program", arguments[i + 1] = NULL;
}

static void run_once(char *const *initial) {
  set_inputs();
  if (!_setjmp(run_end)) program->run();
  while (block_count) {
    struct block *block = &blocks[--block_count];
    __asan_unpoison_memory_region(block->start, block->size ? block->size : 1);
    free(block->start);
  }
  fence_count = 0;
  /* A constant never differs, and must not be written. */
  for (const struct global *g = program->globals; g->start; g++, initial++)
    if (memcmp(g->start, *initial, g->size)) memcpy((void *)g->start, *initial, g->size);
}

static void run_program(void) {
  char *initial[64];
  size_t input_count = strlen(program->inputs), runs = 0;
  for (size_t i = 0; program->globals[i].start; i++)
    initial[i] = memcpy(malloc(program->globals[i].size), program->globals[i].start, program->globals[i].size);
  for (int is_far = 0; is_far <= 1; is_far++) {
    struct choices choices[MOST_INPUTS];
    size_t mixes = 1;
    for (size_t i = 0; i < input_count; i++) {
      choices[i] = choices_for(program->inputs[i], program->size, is_far);
      mixes *= choices[i].count;
    }
    /* A prime stride visits every mix once, and spreads over all inputs if there is no time for that. */
    for (size_t run = 0; run < least(mixes, MOST_RUNS_PER_PASS); run++, runs++) {
      size_t mix = mixes <= MOST_RUNS_PER_PASS ? run : run * 2654435761u % mixes;
      for (size_t i = 0; i < input_count; mix /= choices[i++].count) values[i] = choices[i].values[mix % choices[i].count];
      run_once(initial);
    }
  }
  printf("%zu|clean|%zu|\n", program_index, runs);
  fflush(stdout);
}

int main(void) {
  static char signal_stack[1 << 16];
  void *frame;
  const int signals[] = {SIGSEGV, SIGBUS, SIGALRM, SIGABRT};
  sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
  for (size_t i = 0; i < COUNT(signals); i++)
    sigaction(signals[i], &(struct sigaction){.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK}, NULL);
  backtrace(&frame, 1); /* Loads the unwinder once, for all children. */
  memset(payload, 'x', sizeof payload - 1);
  for (program = programs; program->run; program++, program_index++) {
    pid_t child = fork();
    if (child < 0) return perror("fork"), 1;
    if (child == 0) alarm(MOST_SECONDS), run_program(), _exit(0);
    waitpid(child, NULL, 0);
  }
  return 0;
}
