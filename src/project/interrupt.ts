// Ctrl-C inside one long piece of work. A signal's listener runs only when the thread is idle, but V8 can be
// made to abandon a script at once.

import { Script } from 'node:vm';

export const INTERRUPTED = Symbol('interrupted');

/** After an interruption the listeners have been called, and whatever `work` was changing is of no more use. */
export async function interruptibly<T>(work: () => T): Promise<T | typeof INTERRUPTED> {
  if (process.listenerCount('SIGINT') === 0) return work();
  // Node takes the listeners off while the script runs, which would lose a signal that is still on its way.
  await new Promise(setImmediate);
  if (process.listenerCount('SIGINT') === 0) return INTERRUPTED;
  try {
    const key = Symbol.for('objsize.work');
    Reflect.set(globalThis, key, work);
    return new Script('globalThis[Symbol.for("objsize.work")]()').runInThisContext({ breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    process.emit('SIGINT');
    return INTERRUPTED;
  }
}
