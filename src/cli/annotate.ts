// `objsize annotate`: the attributes that would let a fortified build protect more calls.
import type { Command } from 'commander';
import { WrittenFile } from '../fortify/cures/written-file.js';
import { type Annotation, rankAnnotations } from '../program/annotations.js';
import type { Proposal } from '../program/proposals.js';
import type { Trial } from '../program/trial.js';
import { annotationHunks, renderAnnotations } from '../report/annotations.js';
import { indexBy } from '../source/groups.js';
import { type Invocation, formatOption } from './invocation.js';
import { readByteText, renderPatches } from './patches.js';
import { type ProjectOptions, addProjectOptions, runProject } from './project.js';
import { withProgram } from './whole-program.js';

function renderDiff(annotations: readonly Annotation[]): Uint8Array {
  const patches = [...indexBy(annotations, ({ file }) => file)].map(([file, own]) => ({
    file,
    ...annotationHunks(new WrittenFile(file, readByteText(file)), own),
  }));
  return renderPatches(patches.map(({ notes }) => notes).join(''), patches);
}

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command, { canShard: false })
    .addOption(formatOption('diff'))
    .action(async (paths: string[], options: ProjectOptions & { format: string }) => {
      let proposals: readonly Proposal[] = [];
      const trials: Trial[] = [];
      const method = withProgram(invocation, options, (program) => {
        proposals = program.proposals();
        return { job: 'annotate', settings: { proposals } };
      });
      const run = await runProject(invocation, paths, options, method, (result) => trials.push(...result));
      // An attribute is harmless only if every file has been tried.
      if (run.isInterrupted) return;
      const annotations = rankAnnotations(proposals, trials);
      invocation.answer({
        format: options.format,
        diagnostics: run.diagnostics,
        json: () => ({ annotations }),
        text: (style) =>
          options.format === 'diff' ? renderDiff(annotations) : renderAnnotations(annotations, style),
      });
    });
}
