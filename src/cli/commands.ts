// The commands, one file each. Only the one that is asked for is loaded.

import type { Command } from 'commander';
import type { Invocation } from './invocation.js';

interface CommandRow {
  readonly name: string;
  readonly summary: string;
  /** The list in the command's JSON, which is there, and empty, even if the input cannot be read. */
  readonly list?: string;
  /** The usual groups of options that it has no use for. */
  readonly without?: readonly ('flags' | 'settings' | 'output')[];
  /** The module's `define` adds the command's arguments, options and action. */
  readonly load: () => Promise<{ define(command: Command, invocation: Invocation): void }>;
}

// prettier-ignore
export const COMMANDS: readonly CommandRow[] = [
  { name: 'size', list: 'queries', summary: 'how many bytes lie behind a pointer', load: () => import('./size.js') },
  { name: 'check', list: 'calls', summary: 'check strcpy and the other fortified calls', load: () => import('./check.js') },
  { name: 'init', without: ['settings', 'output'], summary: "write a tree's flags down as objsize.json", load: () => import('./init.js') },
  { name: 'explain', without: ['flags', 'settings'], summary: "what a message's code means", load: () => import('./explain.js') },
  { name: 'layout', list: 'records', summary: 'offsets, sizes and holes of structs', load: () => import('./layout.js') },
  { name: 'audit', list: 'arrays', summary: 'find trailing arrays that are over-allocated', load: () => import('./audit.js') },
  { name: 'annotate', list: 'annotations', summary: 'attributes that let the build protect more calls', load: () => import('./annotate.js') },
  { name: 'coverage', list: 'builds', summary: 'how many calls each fortified build protects', load: () => import('./coverage.js') },
  { name: 'merge', list: 'calls', without: ['flags'], summary: "join the JSON reports of a check's shards", load: () => import('./merge.js') },
  { name: 'lsp', without: ['settings', 'output'], summary: 'the language server, for editors', load: () => import('./lsp.js') },
  { name: 'cache', without: ['flags', 'settings'], summary: 'show or clear the stored results', load: () => import('./cache.js') },
  { name: 'decls', list: 'declarations', summary: 'declarations with their types and attributes', load: () => import('./decls.js') },
  { name: 'bench', summary: 'time and compare the layouts of your own types', load: () => import('./bench.js') },
  { name: 'preprocess', summary: 'expand includes and macros, like gcc -E -P', load: () => import('./preprocess.js') },
  { name: 'targets', without: ['flags', 'settings'], summary: 'the machines that --target takes', load: () => import('./targets.js') },
];
