// `objsize audit`: trailing arrays with a fixed bound, and the evidence that they are over-allocated.

import type { Command } from 'commander';
import { AuditCollector, type TrailingArray, fixFor } from '../fortify/audit.js';
import { adviceOf, patchesFor, renderAudit } from '../report/audit.js';
import { splitLines } from '../report/patch.js';
import { hasProgram } from './flag-sources.js';
import { type Invocation, formatOption } from './invocation.js';
import { readByteText, renderPatches } from './patches.js';
import { type ProjectOptions, addProjectOptions, runProject } from './project.js';
import { perFileOption, withProgram } from './whole-program.js';

function renderDiff(arrays: readonly TrailingArray[]): Uint8Array {
  const { notes, patches } = patchesFor(arrays, (file) => splitLines(readByteText(file)));
  return renderPatches(notes, patches);
}

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command)
    .addOption(perFileOption())
    .addOption(formatOption('diff'))
    .action(async (paths: string[], options: ProjectOptions & { format: string }) => {
      const collector = new AuditCollector();
      const request = { job: 'audit', settings: undefined } as const;
      const job = hasProgram(invocation, options) ? withProgram(invocation, options, () => request) : request;
      const run = await runProject(invocation, paths, options, job, (result) => collector.add(result.arrays));
      const arrays = collector.sorted();
      invocation.answer({
        format: options.format,
        diagnostics: run.diagnostics,
        json: () => ({
          arrays: arrays.map((array) => ({ ...array, fix: fixFor(array), help: adviceOf(array) })),
        }),
        text: (style) => (options.format === 'diff' ? renderDiff(arrays) : renderAudit(arrays, style)),
      });
    });
}
