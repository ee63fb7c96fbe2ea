// `objsize coverage`: how many calls each fortified build protects, and which it would start to abort.

import type { Command } from 'commander';
import type { FortifyLevel } from '../fortify/checked-call.js';
import { CoverageCollector } from '../fortify/coverage.js';
import { renderCoverage } from '../report/coverage.js';
import { type Invocation, formatOption, wholeNumber } from './invocation.js';
import { type ProjectOptions, addProjectOptions, runProject } from './project.js';
import { type ToolchainOption, toolchainOption } from './toolchain-option.js';

interface Options extends ProjectOptions, ToolchainOption {
  readonly format: string;
  readonly fortify?: FortifyLevel;
}

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command)
    .option(
      '--fortify <level>',
      "the level that you build with now (default: each file's own, else none)",
      wholeNumber(1, 3),
    )
    .addOption(toolchainOption('gcc-16+glibc-2.43,clang+musl'))
    .addOption(formatOption())
    .action(async (paths: string[], options: Options) => {
      const collector = new CoverageCollector();
      const request = {
        job: 'coverage',
        settings: { fortify: options.fortify, toolchains: options.toolchain },
      } as const;
      const run = await runProject(invocation, paths, options, request, (result) => collector.add(result));
      const { builds } = collector;
      invocation.answer({
        format: options.format,
        diagnostics: run.diagnostics,
        json: () => ({ builds }),
        text: (style) => renderCoverage(builds, options.toolchain !== undefined, style),
      });
    });
}
