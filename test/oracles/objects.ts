// Random structs, objects of them, and pointers into those objects.

import type { Random } from '../support/random.js';
import { type Code, twin } from './twin-code.js';

interface Member {
  name: string;
  element: string | Shape;
  bounds: number[];
}

interface Shape {
  keyword: string;
  tag: string;
  members: Member[];
}

/** An lvalue of a struct type, and the storage around it. A null `storage` is behind an unknown pointer. */
export interface Base {
  shape: Shape;
  prefix: string;
  storage: { start: string; size: string; isHeap: boolean } | null;
  isElement: boolean;
}

const SCALARS = ['char', 'char', 'char', 'unsigned char', 'short', 'int', 'long', 'double'];

export const typeName = ({ keyword, tag }: Shape) => `${keyword} ${tag}`;

export class Objects {
  readonly shapes: Shape[] = [];
  readonly globals: Base[] = [];
  readonly declarations: string[] = ['char line[40], page[100];'];

  constructor(private readonly random: Random) {
    for (let index = 0; index < 8; index++) this.addShape(`s${index}`, index);
  }

  private addShape(tag: string, index: number) {
    const { random } = this;
    const members = Array.from({ length: random.between(2, 4) }, (_, i): Member => {
      const isNested = index > 2 && random.chance(0.3);
      const dimensions = isNested ? Number(random.chance(0.3)) : random.pick([0, 1, 1, 1, 1, 1, 2]);
      const bounds = Array.from({ length: dimensions }, () =>
        random.between(1, isNested || dimensions > 1 ? 4 : 16),
      );
      return {
        name: `m${i}`,
        element: isNested ? random.pick(this.shapes.slice(0, 5)) : random.pick(SCALARS),
        bounds,
      };
    });
    const shape = { keyword: random.chance(0.15) ? 'union' : 'struct', tag, members };
    const declare = ({ name, element, bounds }: Member) =>
      `${typeof element === 'string' ? element : typeName(element)} ${name}${bounds.map((bound) => `[${bound}]`).join('')};`;
    this.shapes.push(shape);
    this.declarations.push(
      `${typeName(shape)} { ${members.map(declare).join(' ')} } one_${tag}, many_${tag}[3];`,
    );
    const storage = (name: string) => ({ start: `&${name}`, size: `sizeof ${name}`, isHeap: false });
    this.globals.push(
      { shape, prefix: `one_${tag}.`, storage: storage(`one_${tag}`), isElement: false },
      { shape, prefix: `one_${tag}.`, storage: storage(`one_${tag}`), isElement: false },
      {
        shape,
        prefix: `many_${tag}[${random.between(0, 2)}].`,
        storage: storage(`many_${tag}`),
        isElement: true,
      },
    );
  }

  /** A pointer to or into some member. The shadow version spells out rules 1 and 2 on real addresses. */
  pointerInto({ shape, prefix, storage, isElement }: Base, asChars: boolean): Code {
    const { random } = this;
    let isLast = !isElement;
    let storageEnd = storage?.isHeap ? `(char *)${storage.start} + ${storage.size}` : null;
    let [record, path] = [shape, prefix];
    for (;;) {
      const member = random.pick(record.members);
      const lvalue = path + member.name;
      isLast &&= record.keyword === 'union' || member === record.members.at(-1);
      if (isLast && record.keyword === 'union')
        storageEnd ??= `(char *)&${lvalue} + sizeof(${typeName(record)})`;
      const indexes = member.bounds.map((bound) => random.between(0, bound - 1));
      const subscripts = (count: number) =>
        indexes
          .slice(0, count)
          .map((index) => `[${index}]`)
          .join('');
      if (typeof member.element !== 'string' && random.chance(0.8)) {
        isLast &&= indexes.length === 0;
        [record, path] = [member.element, `${lvalue}${subscripts(2)}.`];
        continue;
      }
      const array = lvalue + subscripts(indexes.length - 1);
      const forms =
        indexes.length > 0
          ? [lvalue, array, `${array} + ${indexes.at(-1)}`, `&${lvalue}${subscripts(2)}`]
          : [`&${lvalue}`];
      const form = random.pick(forms);
      const isChars = member.element === 'char' && indexes.length === 1;
      const end = (isLast && indexes.length > 0 && storageEnd) || `&${lvalue} + 1`;
      return twin(
        asChars && !isChars ? `(char *)(${form})` : form,
        `fat(${form}, ${storage?.start}, ${storage?.size}, &${lvalue}, ${end})`,
      );
    }
  }

  charPointer(): Code {
    const { random } = this;
    if (random.chance(0.7)) return this.pointerInto(random.pick(this.globals), true);
    const name = random.pick(['line', 'page']);
    const form = random.pick([
      name,
      `${name} + ${random.between(1, 30)}`,
      `&${name}[${random.between(1, 30)}]`,
    ]);
    return twin(form, `fat(${form}, ${name}, sizeof ${name}, 0, 0)`);
  }
}
