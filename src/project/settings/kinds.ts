// The kinds of value that objsize.json holds. Each kind reads a value, saying where a wrong one stands, and
// describes itself in JSON Schema, so that the reader and the schema cannot drift apart.

import { resolve } from 'node:path';
import type { Node } from 'jsonc-parser';
import { nearestSpelling } from '../../source/nearest.js';
import { displayPath } from '../paths.js';
import { UsageError } from '../usage-error.js';

export interface Kind<T> {
  readonly schema: object;
  /** `folder` holds the settings, and is where their paths start. Throws a WrongValue. */
  read(node: Node, folder: string): T;
}

export type ValueOf<K> = K extends Kind<infer T> ? T : never;

export class WrongValue extends Error {
  constructor(
    readonly node: Node,
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

const NOUNS: Readonly<Record<string, string>> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  number: 'a number',
  boolean: 'true or false',
};

function expect(node: Node, type: Node['type']): Node {
  if (node.type === type) return node;
  const found = node.children ? NOUNS[node.type] : JSON.stringify(node.value);
  throw new WrongValue(node, `expected ${NOUNS[type]}, but found ${found}`);
}

function adviceOn(word: string, choices: readonly string[], noun: string): string {
  const plain = (spelling: string): string => spelling.toLowerCase().replace(/[-_]/g, '');
  const nearest = nearestSpelling(plain(word), choices.map(plain));
  const meant = choices.find((choice) => plain(choice) === nearest);
  return meant ? `did you mean "${meant}"?` : `the ${noun} are ${choices.join(', ')}`;
}

export const text: Kind<string> = {
  schema: { type: 'string' },
  read: (node) => expect(node, 'string').value,
};

export const trueOrFalse: Kind<boolean> = {
  schema: { type: 'boolean' },
  read: (node) => expect(node, 'boolean').value,
};

/** Written from the folder of the settings, and handed on from the current one. */
export const path: Kind<string> = converted(text, (value, folder) => displayPath(resolve(folder, value)));

export function wholeNumber(least: number, most: number): Kind<number> {
  return {
    schema: { type: 'integer', minimum: least, maximum: most },
    read(node) {
      const { value } = expect(node, 'number');
      if (Number.isInteger(value) && value >= least && value <= most) return value;
      throw new WrongValue(node, `expected a whole number from ${least} to ${most}, but found ${value}`);
    },
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Kind<T> {
  return {
    schema: { type: 'string', enum: choices },
    read(node) {
      const { value } = expect(node, 'string');
      if (choices.includes(value)) return value;
      throw new WrongValue(node, `"${value}" is not known here`, adviceOn(value, choices, 'choices'));
    },
  };
}

export function listOf<T>(item: Kind<T>): Kind<readonly T[]> {
  return {
    schema: { type: 'array', items: item.schema },
    read: (node, folder) => expect(node, 'array').children!.map((child) => item.read(child, folder)),
  };
}

/** An object whose keys the user chooses. */
export function mapOf<T>(key: Kind<string>, value: Kind<T>): Kind<Readonly<Record<string, T>>> {
  return {
    schema: { type: 'object', propertyNames: key.schema, additionalProperties: value.schema },
    read: (node, folder) =>
      Object.fromEntries(
        propertiesOf(node).map(([name, inner]) => [key.read(name, folder), value.read(inner, folder)]),
      ),
  };
}

/** For each key, its kind and what it is for. */
export type Rows = Readonly<Record<string, readonly [Kind<unknown>, string]>>;
export type Fields<R extends Rows> = { readonly [Key in keyof R]: ValueOf<R[Key][0]> };

export function objectOf<R extends Rows, Needed extends keyof R & string = never>(
  rows: R,
  required: readonly Needed[] = [],
): Kind<Partial<Fields<R>> & Pick<Fields<R>, Needed>> {
  const described = Object.entries(rows).map(([key, [kind, description]]) => [
    key,
    { description, ...kind.schema },
  ]);
  return {
    schema: {
      type: 'object',
      properties: Object.fromEntries(described),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    },
    read(node, folder) {
      const fields: Record<string, unknown> = {};
      for (const [name, inner] of propertiesOf(node)) {
        const key: string = name.value;
        if (!Object.hasOwn(rows, key))
          throw new WrongValue(name, `there is no key "${key}"`, adviceOn(key, Object.keys(rows), 'keys'));
        fields[key] = rows[key][0].read(inner, folder);
      }
      const absent = required.find((key) => !(key in fields));
      if (absent) throw new WrongValue(node, `this object needs the key "${absent}"`);
      return fields as Fields<R>;
    },
  };
}

/** A UsageError from `convert` is reported at the value. */
export function converted<T, U>(kind: Kind<T>, convert: (value: T, folder: string) => U): Kind<U> {
  return {
    schema: kind.schema,
    read(node, folder) {
      try {
        return convert(kind.read(node, folder), folder);
      } catch (error) {
        throw error instanceof UsageError ? new WrongValue(node, error.message) : error;
      }
    },
  };
}

function propertiesOf(node: Node): [name: Node, value: Node][] {
  const seen = new Set<string>();
  return expect(node, 'object').children!.map(({ children }) => {
    const [name, value] = children!;
    if (seen.size === seen.add(name.value).size) throw new WrongValue(name, `"${name.value}" is given twice`);
    return [name, value];
  });
}
