// `objsize coverage`: how many calls each fortified build protects, and which it would start to abort.

import type { Command } from 'commander';
import type { FortifyLevel } from '../fortify/checked-call.js';
import { CoverageCollector } from '../fortify/coverage.js';
import { renderCoverage } from '../report/coverage.js';
import { type Invocation, formatOption, wholeNumber } from './invocation.js';
import { type ProjectOptions, addProjectOptions, runProject } from './project.js';

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command)
    .option(
      '--fortify <level>',
      "the level that you build with now (default: each file's own, else none)",
      wholeNumber(1, 3),
    )
    .addOption(formatOption())
    .action(async (paths: string[], options: ProjectOptions & { format: string; fortify?: FortifyLevel }) => {
      const collector = new CoverageCollector();
      const request = { job: 'coverage', settings: { fortify: options.fortify } } as const;
      const run = await runProject(invocation, paths, options, request, (result) =>
        collector.add(result.calls),
      );
      const { builds } = collector;
      invocation.answer({
        format: options.format,
        diagnostics: run.diagnostics,
        json: () => ({ builds }),
        text: (style) => renderCoverage(builds, style),
      });
    });
}
