// Makes failures small, and prints them.

import { runTrials } from './judge.js';
import type { Bench, Trial } from './judge.js';
import { describe, simplifications } from './recipe.js';

/** Replaces shapes by plain ones while the outcome stays. Each round is one batch for all the trials. */
export function reduce(trials: Trial[], bench: Bench) {
  const states = trials.map((trial) => ({ trial, needed: 0 }));
  for (;;) {
    // A simplification that lost the outcome is not tried again; those come first in the list.
    const open = states.flatMap((state) => {
      const recipe = simplifications(state.trial.program.recipe).at(state.needed);
      return recipe ? [{ state, recipe }] : [];
    });
    if (open.length === 0) return states.map(({ trial }) => trial);
    const recipes = open.map(({ recipe }) => recipe);
    [...runTrials(recipes, bench)].forEach((trial, position) => {
      const { state } = open[position];
      if (trial.outcome === state.trial.outcome) state.trial = trial;
      else state.needed++;
    });
  }
}

/** The program's files, with the fault and objsize's answers as comments. */
export function show({ program, truth, answer, outcome }: Trial) {
  const stack = 'stack' in truth ? truth.stack : [];
  const lines = [`// ${outcome} ${program.recipe.name}: ${describe(program.recipe)}`];
  lines.push(...answer.troubles.map((trouble) => `// ${trouble}`));
  for (const [name, file] of Object.entries(answer.files)) {
    if (Object.keys(answer.files).length > 1) lines.push(`// ${name}`);
    for (const { text, index = -1 } of file) {
      const remarks = answer.calls
        .filter((call) => call.index === index)
        .map(({ verdict, severity, message, assumes }) => {
          if (verdict !== 'safe') return `${severity}: ${message}`;
          return assumes ? `safe, assumes ${JSON.stringify(assumes)}` : 'safe';
        });
      if ('stack' in truth && index === stack[0]) remarks.push(`FAULTS with inputs [${truth.inputs}]`);
      lines.push(remarks.length > 0 ? `${text} // ${remarks.join('; ')}` : text);
    }
  }
  return `${lines.join('\n')}\n`;
}
