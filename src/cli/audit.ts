// `objsize audit`: trailing arrays with a fixed bound, and the evidence that they are over-allocated.

import type { Command } from 'commander';
import { AuditCollector, type TrailingArray, fixFor } from '../fortify/audit.js';
import { disk } from '../project/disk.js';
import { portablePath } from '../project/paths.js';
import { adviceOf, patchesFor, renderAudit } from '../report/audit.js';
import { type Invocation, formatOption } from './invocation.js';
import { type ProjectOptions, addProjectOptions, runProject } from './project.js';

function linesOf(file: string): string[] {
  return Buffer.from(disk.read(file) ?? [])
    .toString('latin1')
    .split(/(?<=\n)/);
}

function renderDiff(arrays: readonly TrailingArray[]): Uint8Array {
  const { notes, patches } = patchesFor(arrays, linesOf);
  const parts = patches.flatMap(({ file, hunks }) => {
    // The tab tells `patch` where a name with spaces ends.
    const path = portablePath('.', file).replace(/.* .*/, '$&\t');
    return [Buffer.from(`--- a/${path}\n+++ b/${path}\n`), Buffer.from(hunks, 'latin1')];
  });
  return Buffer.concat([Buffer.from(notes), ...parts]);
}

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command)
    .addOption(formatOption('diff'))
    .action(async (paths: string[], options: ProjectOptions & { format: string }) => {
      const collector = new AuditCollector();
      const request = { job: 'audit', settings: undefined } as const;
      const run = await runProject(invocation, paths, options, request, (result) =>
        collector.add(result.arrays),
      );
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
