// Holds what objsize says of a program against what happened when it ran.

import type { Answer, Ask } from './ask.js';
import { compose } from './compose.js';
import type { Program } from './compose.js';
import type { Executor, Truth } from './execute.js';
import type { Recipe } from './recipe.js';

export const OUTCOMES = {
  'wrong-safe': 'faults in a write, and is called safe',
  'false-error': 'is correct, and draws an error',
  trouble: 'could not be checked',
  'wrong-shape': 'was meant to be correct, and faults',
  aborts: 'stays in its object, and draws an error since its fortified build aborts, which it does',
  'false-warning': 'is correct, and draws a warning',
  quiet: 'is correct, and draws no warning',
  flagged: 'faults in a write, and draws a warning or an error there',
  noted: 'faults in a write, and is unproven there',
  unlisted: 'faults in a store that is not listed',
  'read-fault': 'faults first in a read, of which safe says nothing',
  harmless: 'has a flaw that no run showed',
  lost: 'ran out of time or lost its stack',
};
export type Outcome = keyof typeof OUTCOMES;
export const FAILURES: Outcome[] = ['wrong-safe', 'false-error', 'trouble', 'wrong-shape'];

export interface Trial {
  program: Program;
  truth: Truth;
  answer: Answer;
  outcome: Outcome;
}

export interface Bench {
  executor: Executor;
  ask: Ask;
}

const BATCH_SIZE = 500;
const isAlarm = ({ severity }: { severity: string }) => severity === 'warning' || severity === 'error';

/** A write may be safe on an assumption or an `access` attribute, if a caller on the stack is then held to it. */
function judgeWrite(stack: number[], { calls, files }: Answer): Outcome {
  const listed = calls.filter(({ index }) => stack.includes(index!));
  if (listed.length === 0) return 'unlisted';
  const areSafe = (some: typeof calls) => some.length > 0 && some.every(({ verdict }) => verdict === 'safe');
  const innermost = listed.filter(({ index }) => index === stack[0]);
  const isAssumed =
    innermost.some(({ assumes }) => assumes) ||
    Object.values(files).some((lines) => lines.some(({ text }) => text.includes('access(write_only')));
  if (areSafe(listed) || (areSafe(innermost) && !isAssumed)) return 'wrong-safe';
  return listed.some(isAlarm) ? 'flagged' : 'noted';
}

function judge(program: Program, truth: Truth, answer: Answer, executor: Executor): Outcome {
  const { isCorrect } = program;
  if (answer.troubles.length > 0) return 'trouble';
  if (isCorrect && truth.kind !== 'clean') return 'wrong-shape';
  if (truth.kind === 'write') return judgeWrite(truth.stack, answer);
  if (truth.kind !== 'clean') return truth.kind === 'read' ? 'read-fault' : 'lost';
  if (!isCorrect) return 'harmless';
  const errors = answer.calls.filter(({ severity }) => severity === 'error');
  const isOfBuild = errors.every(({ verdict }) => verdict === 'safe');
  if (errors.length > 0) return isOfBuild && executor.abortsWhenFortified(program) ? 'aborts' : 'false-error';
  return answer.calls.some(isAlarm) ? 'false-warning' : 'quiet';
}

export function* runTrials(recipes: Recipe[], { executor, ask }: Bench): Generator<Trial> {
  for (let start = 0; start < recipes.length; start += BATCH_SIZE) {
    const programs = recipes.slice(start, start + BATCH_SIZE).map(compose);
    const [truths, answers] = [executor.truthsOf(programs), ask(programs)];
    for (const [position, program] of programs.entries()) {
      const [truth, answer] = [truths[position], answers[position]];
      yield { program, truth, answer, outcome: judge(program, truth, answer, executor) };
    }
  }
}
