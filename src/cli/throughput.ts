// Times work with benchmark.js, for `objsize bench` and for the project's own benchmarks.

import Benchmark from 'benchmark';
import { Layouts } from '../layout/layouts.js';
import type { Throughput } from '../report/layout/benchmark.js';
import type { Unit } from '../semantics/unit.js';
import { sizesOfExpression } from '../size/queries.js';
import type { RecordDefinition } from '../types/type.js';

export interface Workload {
  readonly name: string;
  /** What one run handles `count` of, in the plural. */
  readonly items: string;
  readonly count: number;
  readonly run: () => unknown;
}

const LEAST_SAMPLES = 5;

export function measureThroughput({ name, items, count, run }: Workload, seconds: number): Throughput {
  const minTime = Math.min(0.05, seconds / LEAST_SAMPLES / 2);
  const benchmark = new Benchmark(name, run, { maxTime: seconds, minTime, minSamples: LEAST_SAMPLES }).run();
  if (benchmark.error) throw benchmark.error;
  const { rme, sample } = benchmark.stats;
  return {
    name,
    items,
    count,
    perSecond: Math.round(benchmark.hz * count),
    marginPercent: Number(rme.toFixed(1)),
    samples: sample.length,
  };
}

/** Each run starts with nothing laid out. */
export function layoutWorkload({ target, dialect }: Unit, records: readonly RecordDefinition[]): Workload {
  return {
    name: 'layout',
    items: 'members',
    count: records.reduce((sum, { fields }) => sum + fields!.length, 0),
    run: () => {
      const layouts = new Layouts(target, dialect);
      for (const record of records) layouts.record(record);
    },
  };
}

export function sizeWorkloads(unit: Unit, expressions: readonly string[]): Workload[] {
  return ([0, 1] as const).map((type) => ({
    name: `type-${type} size`,
    items: 'queries',
    count: expressions.length,
    run: () => {
      for (const expression of expressions) sizesOfExpression(unit, expression, { types: [type] });
    },
  }));
}
