// Picks mutants of calls that are proved safe, and checks each.

import { readFileSync } from 'node:fs';
import { BIN } from '../../support/cli.js';
import { Random } from '../../support/random.js';
import { apply, type Call, type Mutation, mutationsFor } from './mutations.js';
import { type Entry, recheck } from './recheck.js';

export interface Plan {
  seed: number;
  fileCount: number;
  mutantsPerKind: number;
  largestBytes: number;
  /** They go to `objsize check`. */
  checkOptions: string[];
}

export interface Mutant {
  entry: Entry;
  original: string;
  text: string;
  call: Call;
  mutation: Mutation;
  /** The call in the mutated text. Absent if that could not be read. */
  after?: Call;
}

export function survey(entries: Entry[], plan: Plan): Mutant[] {
  const random = new Random(plan.seed);
  const sample = <T>(items: T[], count: number) =>
    items
      .map((item) => ({ item, key: random.next() }))
      .sort((a, b) => a.key - b.key)
      .slice(0, count)
      .map(({ item }) => item);
  const candidates = entries
    .map((entry) => ({ entry, text: readFileSync(entry.file, 'latin1') }))
    .filter(({ text }) => text.length <= plan.largestBytes && /(cpy|sprintf|cat) ?\(/.test(text));
  const originals = sample(candidates, plan.fileCount);
  const possible = recheck(BIN, plan.checkOptions, originals).flatMap((calls, position) => {
    const { entry, text: original } = originals[position];
    return (calls ?? [])
      .filter(({ verdict }) => verdict === 'safe')
      .flatMap((call) =>
        mutationsFor(original, call).map((mutation) => ({ entry, original, call, mutation })),
      );
  });
  const mutants = [...new Set(possible.map(({ mutation }) => mutation.kind))]
    .sort()
    .flatMap((kind) =>
      sample(
        possible.filter(({ mutation }) => mutation.kind === kind),
        plan.mutantsPerKind,
      ),
    )
    .map((mutant) => ({ ...mutant, text: apply(mutant.original, mutant.mutation) }));
  return recheck(BIN, plan.checkOptions, mutants).map((calls, position) => {
    const { line, function: name } = mutants[position].call;
    return {
      ...mutants[position],
      after: calls?.find((call) => call.line === line && call.function === name),
    };
  });
}

export const survives = ({ after }: Mutant) => after?.verdict === 'safe';

export function show({ entry, original, text, call, mutation, after }: Mutant) {
  const editedLine = original.slice(0, mutation.start).split('\n').length;
  const lineOf = (source: string, line: number) => `${line}: ${source.split('\n')[line - 1].trim()}`;
  return [
    `${entry.file}:${call.line}: ${mutation.kind}: ${after?.message}`,
    `  - ${lineOf(original, editedLine)}`,
    `  + ${lineOf(text, editedLine)}`,
    ...(editedLine === call.line ? [] : [`    ${lineOf(text, call.line)}`]),
  ].join('\n');
}
