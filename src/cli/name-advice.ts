// Help for a name in the user's question that means nothing where it was asked.

import type { FunctionDefinition } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, InputError } from '../source/diagnostic.js';
import { nearestSpelling } from '../source/nearest.js';

const MOST_FUNCTIONS = 4;

/** For an expression that was read at the end of the file, or of the function `inside`. */
export function withNameAdvice(diagnostic: Diagnostic, unit: Unit, inside: string | undefined): Diagnostic {
  const name = diagnostic.code === 'undeclared' && /'(\w+)'/.exec(diagnostic.message)?.[1];
  const help = name && (adviceOnLocal(name, unit, inside) ?? diagnostic.help ?? adviceOnSpelling(name, unit));
  return help ? { ...diagnostic, help } : diagnostic;
}

function adviceOnLocal(name: string, unit: Unit, inside: string | undefined): string | undefined {
  const mention = new RegExp(String.raw`(?<![\w.>"])${name}\b`);
  const users = unit.functions.filter((definition) => mention.test(unit.tokens.text(definition)));
  const options = users
    .filter((definition) => isVisibleAtEnd(name, unit, definition))
    .map(({ entity }) => `--in ${entity.name}`);
  const block = users.find(({ entity }) => entity.name === inside) ?? (options.length > 0 ? null : users[0]);
  if (block)
    return `if ${name} is declared in an inner block of ${block.entity.name}, write __builtin_object_size there, and name no expression`;
  if (options.length === 0) return undefined;
  const more = options.length > MOST_FUNCTIONS ? ' or …' : '';
  return `${name} is local to a function; use ${options.slice(0, MOST_FUNCTIONS).join(' or ')}${more}`;
}

function isVisibleAtEnd(name: string, unit: Unit, definition: FunctionDefinition): boolean {
  try {
    unit.readExpression(name, definition);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function adviceOnSpelling(name: string, unit: Unit): string | undefined {
  const known = unit.declarations([]).map((declaration) => declaration.name);
  const meant = nearestSpelling(name, known);
  return meant === null || meant === name ? undefined : `did you mean ${meant}?`;
}
