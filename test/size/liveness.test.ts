// Ending the paths that lead to no site must change nothing that a site sees.
import { expect, it } from 'vitest';
import { bounds } from '../../src/domain/integers/constraints.js';
import { Focus } from '../../src/interpreter/focus.js';
import { execute } from '../../src/interpreter/statements.js';
import { isWrite } from '../../src/models/accesses.js';
import { Analysis } from '../../src/size/analysis.js';
import { Random } from '../support/random.js';
import { unitFromText } from '../support/units.js';

function body(random: Random): string {
  const statement = (depth: number, jumps: string[]): string => {
    const block = (more: string[] = []) =>
      `{ ${[0, 1].map(() => statement(depth - 1, [...jumps, ...more])).join(' ')} }`;
    const loop = () => block(['break;', 'continue;']);
    const plain = [
      () => `n = ${random.pick([1, 2, 3, 4, 5, 6, 7, 8, 9])};`,
      () => random.pick(['fill(n);', 'if (c()) memset(b, 0, n);', ';', ';']),
      () => `if (c()) { n = 10; ${random.pick(jumps)} }`,
      () => `({ if (c()) ${random.pick(jumps)} 0; });`,
    ];
    const nested = [
      () => `if (c()) ${block()} else if (c()) ${block()} else { ${block()} ${random.pick(jumps)} }`,
      () => `while (c()) ${loop()}`,
      () => `do ${loop()} while (c());`,
      () => `for (; c(); n = 11) { ${loop()} ${random.pick(jumps)} }`,
      () => `switch (c()) { case 1: ${block(['break;'])} case 2: ${block(['break;'])} break; }`,
    ];
    return random.pick(depth > 0 ? [...plain, ...nested] : plain)();
  };
  const jumps = ['return;', 'goto a;', 'goto b;', 'goto c;'];
  return ['a', 'b', 'c'].map((label) => `${statement(2, jumps)} ${label}: ;`).join('\n');
}

it('a run that ends dead paths sees every site with the values of a whole run', () => {
  let shorterCount = 0;
  for (let seed = 0; seed < 300; seed++) {
    const text = `void *memset(void *, int, __SIZE_TYPE__); int c(void); char b[8];
static void fill(unsigned n) { memset(b, 0, n); }
void f(void) { unsigned n = 0; ${body(new Random(seed))} c(); }`;
    const unit = unitFromText(text);
    const [fill, f] = unit.functions;
    const focus = new Focus(f);
    for (const call of f.calls) {
      if (call.entity?.name === 'memset') focus.add([], call);
      if (call.entity === fill.entity) focus.add([call], fill.calls[0]);
    }
    const [whole, pruned] = [null, focus.liveness].map((liveness) => {
      const { journal, steps } = new Analysis(unit, { sitesIn: () => [], isSettled: () => true }).interpret(
        f,
        (machine) => {
          Object.assign(machine.frame, { focus, liveness });
          execute(machine, f.body);
        },
      )!;
      const seen = journal.observations.filter(isWrite).map(({ site, callers, constraints, write }) => {
        const { min, max } = bounds(constraints, write.writtenBytes);
        return `${(callers[0] ?? site).start}: ${min} to ${max}`;
      });
      return { steps, seen: new Set(seen) };
    });
    expect(pruned.seen, text).toEqual(whole.seen);
    shorterCount += Number(pruned.steps < whole.steps);
  }
  expect(shorterCount).toBeGreaterThan(150);
});
