// objsize bench: compares the layouts of the user's records, and times layout and size queries on them.

import { type Command, Option } from 'commander';
import { compareFootprints, renderComparisons, renderThroughputs } from '../report/layout/benchmark.js';
import type { LayoutOptions } from '../report/layout/report.js';
import { selectRecords } from '../report/layout/select.js';
import type { Style } from '../report/style.js';
import type { Unit } from '../semantics/unit.js';
import { printType } from '../types/print.js';
import { formatOption, type Invocation, wholeNumber } from './invocation.js';
import { layOutForEachTarget } from './each-target.js';
import { layoutWorkload, measureThroughput, sizeWorkloads, type Workload } from './throughput.js';

/** More would only make each sample longer. */
const MOST_QUERIES = 200;

interface Flags {
  readonly format: string;
  readonly all?: boolean;
  readonly time: number;
}

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('<file>', "a C file or a header, or '-' for the standard input")
    .argument('[types...]', "such as 'struct card' or a typedef (default: the records defined in the file)")
    .option('--all', 'add the records of included headers')
    .addOption(
      new Option('--time <ms>', 'about how long to spend on each timing')
        .argParser(wholeNumber(1, 60_000))
        .default(500),
    )
    .addOption(formatOption())
    .addHelpText('after', '\nRepeat --target to compare targets. The timings are for the first.')
    .action((file: string, types: string[], { format, all, time }: Flags) => {
      const options = { types, all, reorder: true };
      const { units, records: reports, diagnostics } = layOutForEachTarget(invocation, file, options);
      const records = reports.map(compareFootprints);
      const benchmarks = workloads(units[0], options).map((workload) => {
        if (invocation.stderr.isTerminal) invocation.stderr.write(`timing ${workload.name}…\n`);
        return measureThroughput(workload, time / 1000);
      });
      const title = `Throughput on ${units[0].target.triple}, by benchmark.js`;
      const text = (style: Style): string =>
        records.length === 0
          ? 'There is no struct or union to time.\n'
          : `${renderComparisons(records, style)}\n${renderThroughputs(title, benchmarks, style)}`;
      invocation.answer({ format, diagnostics, json: () => ({ records, benchmarks }), text });
    });
}

/** The queries ask for the size behind each member of an object of each type. */
function workloads(unit: Unit, options: LayoutOptions): Workload[] {
  const selected = selectRecords(unit, options, () => {});
  const expressions = selected.flatMap(({ record, type }) =>
    record.fields!.flatMap(({ name, widthBits }) =>
      type && name && widthBits === null ? `&(${printType(type, unit.dialect)}){}.${name}` : [],
    ),
  );
  const records = selected.map(({ record }) => record);
  return [layoutWorkload(unit, records), ...sizeWorkloads(unit, expressions.slice(0, MOST_QUERIES))].filter(
    ({ count }) => count > 0,
  );
}
