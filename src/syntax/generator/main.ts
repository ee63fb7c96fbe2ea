// `npm run generate`: turns grammar.ohm into src/syntax/generated/.

/* eslint-disable no-restricted-imports -- this runs at build time, and is no part of the pure core */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Emitter } from './emit.js';
import { OPEN_CODES, readModel } from './model.js';
import type { Model } from './model.js';

const HEADER = '// Generated from grammar.ohm by `npm run generate`. Do not edit.\n';
const OUTPUT_FOLDER = new URL('../generated/', import.meta.url);

function write(name: string, text: string): void {
  const draft = new URL(`${name}.${process.pid}`, OUTPUT_FOLDER);
  writeFileSync(draft, HEADER + text);
  renameSync(draft, new URL(name, OUTPUT_FOLDER));
}

function codesModule({ spellings }: Model): string {
  const key = (text: string, code: number): string =>
    code < OPEN_CODES.length ? text.toUpperCase() : JSON.stringify(text);
  const plain = spellings.map((text) =>
    /^\w/.test(text) ? text.replace(/^_+|_+$/g, '').toLowerCase() : text,
  );
  return `export const Code = {\n${spellings.map((text, code) => `  ${key(text, code)}: ${code},\n`).join('')}} as const;
export const FIRST_FIXED_CODE = ${OPEN_CODES.length};
export const SPELLINGS: readonly string[] = ${JSON.stringify(spellings)};
/** Keywords in lower case and without outer underscores, so that \`__const__\` is \`const\`. */
export const PLAIN_SPELLINGS: readonly string[] = ${JSON.stringify(plain)};
`;
}

async function parserModule(model: Model): Promise<string> {
  const build: Record<string, { length: number }> = await import('../build/index.js');
  const emitter = new Emitter(model, {
    entryRules: ['Expression', 'Statement', 'ExternalDeclaration', 'TypeName'],
    scopedRules: ['Block', 'FunctionBody', 'OldStyleBody', 'Branch', 'ForStatement', 'Parameters'],
    repairedRules: ['ExternalDeclaration', 'BlockItem', 'Member'],
    costlyCalls: ['Primary>Block'],
    rememberedRule: 'TypeName',
    actions: new Map(Object.entries(build).map(([name, action]) => [name, action.length])),
  });
  const code = emitter.emit();
  const unused = Object.keys(build).filter((name) => !emitter.usedActions.has(name));
  if (unused.length > 0) throw new Error(`no rule or case is named ${unused.join(', ')}`);
  return `// @ts-nocheck\nimport * as build from '../build/index.js';\nconst NONE = [];\n${code}\n`;
}

const model = readModel(readFileSync(new URL('../../../grammar.ohm', import.meta.url), 'utf8'));
mkdirSync(OUTPUT_FOLDER, { recursive: true });
// The codes come first, since the functions that build the AST import them.
write('codes.ts', codesModule(model));
write('rules.ts', await parserModule(model));
