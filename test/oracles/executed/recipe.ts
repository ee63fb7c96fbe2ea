// A recipe names the shapes of one program, from the outermost to the call that writes.

import { Random } from '../../support/random.js';
import { hasFlaws } from './choices.js';
import { ORIGINS } from './origins.js';
import { BRANCHES } from './shapes/branches.js';
import { COUNT_GUARDS } from './shapes/count-guards.js';
import { DESTINATIONS } from './shapes/destinations.js';
import { IDIOMS } from './shapes/idioms.js';
import { JOBS } from './shapes/jobs.js';
import { COUNT_ROUTES, ROUTES } from './shapes/routes.js';
import { STRING_GUARDS } from './shapes/string-guards.js';
import { SUMMARISED_DESTINATIONS, SUMMARISED_GUARDS, SUMMARISED_WRITERS } from './shapes/summarised.js';
import { COUNT_WRITERS, STRING_WRITERS } from './shapes/writers.js';

/** The first shape of each family is its plainest. */
const FAMILIES = {
  destination: DESTINATIONS,
  route: { ...ROUTES, ...COUNT_ROUTES },
  'string-route': ROUTES,
  'count-guard': COUNT_GUARDS,
  'string-guard': STRING_GUARDS,
  branch: BRANCHES,
  'count-writer': COUNT_WRITERS,
  'string-writer': STRING_WRITERS,
  job: JOBS,
  idiom: IDIOMS,
  'summarised-destination': SUMMARISED_DESTINATIONS,
  'summarised-guard': SUMMARISED_GUARDS,
  'summarised-writer': SUMMARISED_WRITERS,
} satisfies Record<string, Record<string, string>>;
type Family = keyof typeof FAMILIES;

const CHAINS: Family[][] = [
  ['destination', 'route', 'route', 'count-guard', 'branch', 'route', 'route', 'count-writer'],
  ['destination', 'route', 'count-guard', 'branch', 'route', 'count-writer'],
  ['destination', 'route', 'route', 'count-writer'],
  ['destination', 'route', 'string-guard', 'branch', 'string-route', 'string-writer'],
  ['destination', 'route', 'job'],
  ['idiom'],
  ['summarised-destination', 'count-writer'],
  ['destination', 'summarised-guard', 'branch', 'count-writer'],
  ['destination', 'summarised-writer'],
];

export interface Stage {
  family: Family;
  shape: string;
  /** Decides the choices within the shape, so that they stay when another stage is simplified. */
  seed: number;
  isFlawed: boolean;
}

export interface Recipe {
  /** The seed of the run and the program's number in it. */
  name: string;
  origin: string;
  /** The destination's size, where that is a constant. */
  size: number;
  usesHeaders: boolean;
  stages: Stage[];
}

export const templateOf = ({ family, shape }: Stage) => (FAMILIES[family] as Record<string, string>)[shape];
const plainest = (shapes: object) => Object.keys(shapes)[0];

/** Rendezvous hashing: a new shape changes only the programs that choose it, so the others' truth stays valid. */
function pickShape(family: Family, random: Random) {
  const salt = random.between(0, 2 ** 30);
  let [best, bestWeight] = ['', -1];
  for (const shape of Object.keys(FAMILIES[family])) {
    let weight = salt;
    for (let at = 0; at < shape.length; at++) {
      weight = Math.imul(weight ^ shape.charCodeAt(at), 0x9e3779b1);
      weight = (weight ^ (weight >>> 15)) >>> 0;
    }
    if (weight > bestWeight) [best, bestWeight] = [shape, weight];
  }
  return best;
}

export function makeRecipe(seed: number, index: number): Recipe {
  const random = new Random(seed * 1_000_003 + index);
  const chain = random.pick(CHAINS);
  // A program that is hard in every stage is never proved, and so tests nothing.
  const stages = chain.map((family) => {
    const isPlain = chain.length > 1 && random.chance(family.endsWith('route') ? 0.45 : 0.2);
    const shape = isPlain ? plainest(FAMILIES[family]) : pickShape(family, random);
    return { family, shape, seed: random.between(0, 2 ** 30), isFlawed: false };
  });
  // One flaw at most, since a second would hide that the first was missed.
  const candidates = stages.filter((stage) => hasFlaws(templateOf(stage)));
  if (candidates.length > 0 && random.chance(0.65)) random.pick(candidates).isFlawed = true;
  return {
    name: `${seed}-${index}`,
    origin: random.pick(Object.keys(ORIGINS)),
    size: random.pick([8, 9, 10, 12, 13, 16, 16, 20, 24]),
    usesHeaders: random.chance(0.02),
    stages,
  };
}

/** So many programs for each shape, among plain ones only. All but the first are flawed there. */
export function recipesOfEachShape(seed: number, count: number): Recipe[] {
  const shapes = Object.entries(FAMILIES).flatMap(([family, all]) =>
    Object.keys(all).map((shape) => ({ family: family as Family, shape })),
  );
  return shapes.flatMap((own) =>
    Array.from({ length: count }, (_, index) => {
      const chain = CHAINS.filter((each) => each.includes(own.family)).reduce((a, b) =>
        b.length < a.length ? b : a,
      );
      const random = new Random(seed * 1_000_003 + index);
      const stages = chain.map((family, position) => {
        const isOwn = position === chain.indexOf(own.family);
        const shape = isOwn ? own.shape : plainest(FAMILIES[family]);
        return { family, shape, seed: random.between(0, 2 ** 30), isFlawed: isOwn && index > 0 };
      });
      return { ...makeRecipe(seed, index), name: `${own.shape}-${index}`, stages };
    }),
  );
}

/** The recipes that are plainer in one respect. */
export function simplifications(recipe: Recipe): Recipe[] {
  const plainer = recipe.stages.flatMap((stage, position) => {
    const shape = plainest(FAMILIES[stage.family]);
    if (stage.shape === shape) return [];
    return [{ ...recipe, stages: recipe.stages.with(position, { ...stage, shape }) }];
  });
  if (recipe.origin !== plainest(ORIGINS)) plainer.push({ ...recipe, origin: plainest(ORIGINS) });
  if (recipe.usesHeaders) plainer.push({ ...recipe, usesHeaders: false });
  return plainer;
}

/** The shapes that are flawed (marked with !) or not plain. */
export function describe({ stages, origin }: Recipe) {
  const names = stages
    .filter(({ family, shape, isFlawed }) => isFlawed || shape !== plainest(FAMILIES[family]))
    .map(({ family, shape, isFlawed }) => `${family}:${shape}${isFlawed ? '!' : ''}`);
  return [...names, ...(origin === plainest(ORIGINS) ? [] : [`origin:${origin}`])].join(' ') || 'plain';
}
