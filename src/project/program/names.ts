// A guess, from its bare text, at the functions that a file defines and calls. It only chooses the order of the
// work, so a wrong guess costs time and nothing else.
import { readIfAllowed } from '../as-written.js';
import { statOrNull } from '../disk.js';
import type { Task } from '../task.js';

export interface GuessedNames {
  readonly defined: readonly string[];
  readonly called: ReadonlySet<string>;
  /** It includes other C files, so it may call anything. */
  readonly isComposite?: boolean;
}

export const NO_NAMES: GuessedNames = { defined: [], called: new Set() };

const CALL = /\b[A-Za-z_]\w*(?= ?\()/g;
/** It begins in the first column, and may have its result's type on the line before. */
const DEFINITION = /^(static\b[^\n(;{]{0,200}\n?)?(?:\w[^\n(;={]{0,200}?)??\b(\w+) ?\([^;{}#]{0,1000}\{/gm;

/** Such as `malloc_type *hook = malloc;` or `void *(*hook)(size_t) = malloc;`. */
const HOOK =
  /^(?!static\b)\w[\w *]{0,80}?[ *(](\w+)(?:\) ?\([^\n;=]{0,200}\))? =\s{1,20}(?:\([\w *]{1,80}\) ?)?\w{0,40}(?:alloc|free|dup)\w{0,40};/gm;

export function guessNames({ path, bytes }: Task): GuessedNames {
  // A pipe can be read only once.
  const data = bytes ?? (statOrNull(path)?.isFile() ? readIfAllowed(path) : null);
  const text = data ? Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString('latin1') : '';
  // A string cut from a file keeps the whole file alive, and a copy does not.
  return structuredClone({
    defined: [
      ...[...text.matchAll(DEFINITION)].flatMap(([, isStatic, name]) => (isStatic ? [] : name)),
      ...Array.from(text.matchAll(HOOK), ([, name]) => name),
    ],
    called: new Set(text.match(CALL)),
    isComposite: /^# ?include "[^"\n]{1,300}\.c"/m.test(text),
  });
}
