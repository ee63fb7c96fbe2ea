// objsize layout: offsets, sizes and holes of records, on one target or several.

import { type Command, Option } from 'commander';
import { SORT_ORDERS } from '../report/layout/describe.js';
import type { LayoutOptions } from '../report/layout/report.js';
import { renderReordered, renderTables } from '../report/layout/text.js';
import type { Style } from '../report/style.js';
import { formatOption, type Invocation, wholeNumber } from './invocation.js';
import { type LaidOut, layOutForEachTarget } from './each-target.js';

interface Flags extends LayoutOptions {
  readonly format: string;
  readonly against?: string;
  readonly since?: string;
}

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('<file>', "a C file or a header, or '-' for the standard input")
    .argument('[types...]', "such as 'struct card' or a typedef (default: the records defined in the file)")
    .option('--all', 'add the records of included headers')
    .option('--expand', 'show the members of nested records')
    .option('--reorder', 'print the smallest order of the members, as C')
    .addOption(
      new Option('--sort <order>', 'how to order the records').choices(SORT_ORDERS).default('source'),
    )
    .option('--cache-line <bytes>', "the size of a cache line (default: the target's)", wholeNumber(1, 4096))
    .option(
      '--against <file>',
      'exit with 1 if an offset or a size differs from this earlier header, or saved JSON',
    )
    .addOption(
      new Option('--since <commit>', 'the same, against the file as it was at this git commit').conflicts(
        'against',
      ),
    )
    .addOption(formatOption('svg', 'html', 'asserts'))
    .addHelpText('after', '\nRepeat --target to compare targets side by side.')
    .action(async (file: string, types: string[], flags: Flags) => {
      const options = { ...flags, types, reorder: flags.reorder || flags.format === 'html' };
      if (flags.against !== undefined || flags.since !== undefined)
        return (await import('./layout-changes.js')).compareLayouts(invocation, file, options);
      const laidOut = layOutForEachTarget(invocation, file, options);
      const { records, diagnostics } = laidOut;
      const hasFailed = records.length === 0 && diagnostics.some(({ severity }) => severity === 'error');
      const text = hasFailed ? () => '' : await renderer(laidOut, options, invocation.source(file).path);
      invocation.answer({
        format: flags.format,
        diagnostics,
        json: () => ({ records }),
        text,
      });
    });
}

async function renderer(
  { records, units }: LaidOut,
  flags: Flags,
  path: string,
): Promise<(style: Style) => string> {
  switch (flags.format) {
    case 'svg': {
      const { renderSvg } = await import('../report/layout/svg.js');
      return () => renderSvg(records);
    }
    case 'html': {
      const { renderHtml } = await import('../report/layout/html.js');
      return () => renderHtml(records, path);
    }
    case 'asserts': {
      const { renderAsserts } = await import('../report/layout/asserts.js');
      return () => renderAsserts(records, units);
    }
    default:
      if (records.length === 0)
        return () =>
          `No struct or union is defined here.${flags.all ? '' : ' --all adds those of included headers.'}\n`;
      return (style) => (flags.reorder ? renderReordered : renderTables)(records, style);
  }
}
