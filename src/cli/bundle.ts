// dist/bundle.cjs: the whole command. A module is evaluated only when something imports it.

import type { AnalystOrder, LinkerOrder } from '../editor/messages.js';
import type { WorkerOrder } from '../project/threads.js';
import { runProgram } from './program.js';
import type { Retry } from './program.js';
import type { CodeOrder } from './warm-up.js';

export { runProgram };

/** A worker shares a project's tasks, serves an editor, or runs a whole command again on its larger stack. */
export async function runWorker(order: WorkerOrder | AnalystOrder | LinkerOrder | Retry): Promise<void> {
  if ('words' in order) process.exitCode = await runProgram(order.words, { stdin: order.stdin });
  else if ('editorOptions' in order) (await import('../editor/analyst.js')).serveEditor(order);
  else if ('programFolder' in order) await (await import('../editor/linker.js')).serveLinker(order);
  else await (await import('../project/threads.js')).serve(order);
}

export async function storeCode(order: CodeOrder): Promise<void> {
  await (await import('./warm-up.js')).storeCode(order);
}
