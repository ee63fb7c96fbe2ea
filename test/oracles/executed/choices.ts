// The choices in a shape's text. «a ¦ b ¡ c» is a or b in a correct program, and c where a flaw is wanted. They nest.

import type { Random } from '../../support/random.js';

type Piece = string | Alternative[];
interface Alternative {
  isWrong: boolean;
  pieces: Piece[];
}

function parse(template: string) {
  const root: Alternative[] = [{ isWrong: false, pieces: [] }];
  const open = [root];
  for (const token of template.split(/([«»¦¡])/)) {
    const choice = open.at(-1)!;
    if (token === '«') {
      open.push([{ isWrong: false, pieces: [] }]);
      choice.at(-1)!.pieces.push(open.at(-1)!);
    } else if (token === '»') open.pop();
    else if (token === '¦' || token === '¡') choice.push({ isWrong: token === '¡', pieces: [] });
    else choice.at(-1)!.pieces.push(token);
  }
  if (open.length !== 1 || root.length !== 1) throw new Error(`unbalanced choice in ${template}`);
  return root[0].pieces;
}

const holdsFlaw = ({ isWrong, pieces }: Alternative): boolean => isWrong || pieces.some(canBeFlawed);
const canBeFlawed = (piece: Piece) => typeof piece !== 'string' && piece.some(holdsFlaw);

function expand(pieces: Piece[], random: Random, wantsFlaw: boolean): string {
  const flawed = wantsFlaw ? random.pick(pieces.filter(canBeFlawed)) : undefined;
  const texts = pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const chosen = random.pick(piece.filter(piece === flawed ? holdsFlaw : ({ isWrong }) => !isWrong));
    return expand(chosen.pieces, random, piece === flawed && !chosen.isWrong).trim();
  });
  return texts.join('');
}

export const hasFlaws = (template: string) => template.includes('¡');

/** Makes every choice. With `wantsFlaw`, exactly one of them is a wrong one. */
export function choose(template: string, random: Random, wantsFlaw: boolean) {
  return expand(parse(template), random, wantsFlaw && hasFlaws(template));
}
