// What a unit is handed in the first round, while some units have not been read: the models of the functions that
// it seems to call, and what is known of much-used variables. Linking then corrects whatever was wrong or missing.
import type { Doubt } from '../../interpreter/surroundings.js';
import type { FunctionModel, VariableModel } from '../../models/model.js';
import { calledBy, table } from '../../program/link.js';
import { isSame } from '../../program/news.js';
import type { Imports, UnitSummary } from '../../program/unit-summary.js';
import type { GuessedNames } from './names.js';

const SEVERAL_UNITS = -1;

export class EarlyFacts {
  private readonly functions = new Map<string, FunctionModel | null>();
  private readonly arrays = new Map<string, VariableModel>();
  private readonly definers = new Map<string, number>();
  /** The functions that a unit called without spelling them, through a macro or a function in a header. */
  private readonly unspelt = new Set<string>();
  private readonly usedVariables = new Set<string>();
  private readonly doubts = new Map<string, Doubt>();
  private readonly trusted = new Set<string>();

  constructor(
    private readonly guesses: readonly GuessedNames[],
    private readonly declared: Imports['functions'] = {},
  ) {
    guesses.forEach(({ defined }, index) => defined.forEach((name) => this.noteDefiner(name, index)));
  }

  learn(index: number, summary: UnitSummary): void {
    for (const [name, model] of summary.functions) {
      this.noteDefiner(name, index);
      this.functions.set(name, model);
    }
    for (const [name, { isArray, sizeBytes, length }] of summary.variables) {
      this.noteDefiner(name, index);
      // Whether its text is constant takes the whole program to tell.
      if (isArray && length === undefined) this.arrays.set(name, { sizeBytes });
    }
    for (const name of calledBy({ summary }))
      if (!this.guesses[index].called.has(name)) this.unspelt.add(name);
    for (const name of summary.used) this.usedVariables.add(name);
    for (const [key, doubt] of summary.doubts) this.doubts.set(key, doubt);
    for (const key of summary.trusted) this.trusted.add(key);
  }

  /** With the summary of a unit that has been checked, nothing is guessed. */
  importsOf(index: number, summary: UnitSummary | null): Imports {
    const called = summary ? calledBy({ summary }) : [...this.guesses[index].called, ...this.unspelt];
    return {
      functions: this.withDeclared(this.known(this.functions, called, index)),
      variables: this.known(this.arrays, [...this.usedVariables], index),
      doubts: table([...this.trusted], (key) => this.doubts.get(key)),
    };
  }

  /** The same facts, without the functions that the unit proved not to call. */
  narrowed({ functions = {}, ...others }: Imports, summary: UnitSummary): Imports {
    const inferred = table(calledBy({ summary }), (name) =>
      Object.hasOwn(functions, name) ? functions[name] : null,
    );
    return { ...others, functions: this.withDeclared(inferred) };
  }

  /** Whether the unit lacks something that is likely to change what it tells others. */
  hasNewsFor(index: number, summary: UnitSummary, { functions = {} }: Imports): boolean {
    const models = this.withDeclared(this.known(this.functions, calledBy({ summary }), index)) ?? {};
    const gist = ({ returns, requires }: FunctionModel = {}): unknown[] => [
      returns?.kind === 'block' || returns?.kind === 'never' ? returns : null,
      requires,
    ];
    return Object.entries(models).some(([name, model]) => !isSame(gist(model), gist(functions[name])));
  }

  private known<Model>(
    models: ReadonlyMap<string, Model | null>,
    names: readonly string[],
    user: number,
  ): Record<string, Model> | undefined {
    const isMeant = (name: string): boolean => ![SEVERAL_UNITS, user].includes(this.definers.get(name)!);
    return table(
      names.filter((name) => models.get(name) && isMeant(name)),
      (name) => models.get(name),
    );
  }

  private withDeclared(inferred: Imports['functions']): Imports['functions'] {
    const all = { ...inferred, ...this.declared };
    return Object.keys(all).length > 0 ? all : undefined;
  }

  private noteDefiner(name: string, index: number): void {
    this.definers.set(name, (this.definers.get(name) ?? index) === index ? index : SEVERAL_UNITS);
  }
}
