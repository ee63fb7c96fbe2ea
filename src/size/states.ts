// The interpreter's state at a line, for those who wonder why an answer is what it is.

import { Printer } from '../domain/memory/print.js';
import type { Observer } from '../interpreter/surroundings.js';
import { execute } from '../interpreter/statements.js';
import { UnitModels } from '../models/unit-models.js';
import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, InputError } from '../source/diagnostic.js';
import { Analysis } from './analysis.js';

/** One state for each time that a statement on the line is reached, with its function interpreted alone. */
export function statesAtLine(unit: Unit, line: number, onNote: (note: Diagnostic) => void): string[][] {
  const { tokens } = unit;
  const lineOf = (token: number): number => tokens.position(token).line;
  const holder = unit.functions.find(
    ({ start, end }) => tokens.inMainFile(start) && lineOf(start) <= line && line <= lineOf(end - 1),
  );
  if (!holder) {
    const { file } = tokens.position(tokens.count);
    const message = `line ${line} is in no function`;
    throw new InputError({ file, line, column: 1, severity: 'error', code: 'unknown-function', message });
  }
  const states: string[][] = [];
  const observer: Observer = {
    reached({ frame, journal, state }, token) {
      if (frame.callers.length === 0 && token >= holder.start && lineOf(token) === line)
        journal.keep(states, new Printer().state(state));
    },
  };
  const interest = { sitesIn: () => [], isSettled: () => true };
  const analysis = new Analysis(unit, interest, new UnitModels(unit), observer);
  const machine = analysis.interpret(holder, (started) => execute(started, holder.body));
  analysis.diagnostics.forEach(onNote);
  return machine ? states : [];
}
