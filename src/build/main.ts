// Builds dist/: the command as one bundle with its two small starters, the library, and its types.
// Each file is replaced in one step, so the command stays usable while a build runs.

import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { BuildOptions } from 'esbuild';
import { writeAtomically } from '../project/disk.js';
import { licencesOf } from './licences.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Large, and loaded by one command. All other packages are bundled. */
const EXTERNAL = ['benchmark', 'vscode-languageserver', 'vscode-languageserver-textdocument'];

const OUTPUTS: readonly BuildOptions[] = [
  {
    entryPoints: ['src/cli/bundle.ts'],
    outfile: 'dist/bundle.cjs',
    minify: true,
    lineLimit: 200,
    banner: { js: '(function (module, require) {' },
    footer: { js: '})' },
  },
  { entryPoints: ['src/cli/worker.ts'], outfile: 'dist/worker.cjs' },
  {
    entryPoints: ['src/cli/launcher.ts'],
    outfile: 'dist/objsize.cjs',
    banner: { js: '#!/usr/bin/env node' },
  },
  { entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm' },
];

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, text, text.startsWith('#!') ? 0o755 : 0o644);
}

/** Gives the files that went in. */
async function bundle(options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: EXTERNAL,
    // jsonc-parser's main entry hides its imports from a bundler.
    mainFields: ['module', 'main'],
    // A script that is loaded through the code cache has `require`, and no `import()`.
    supported: { 'dynamic-import': options.format === 'esm' },
    ...options,
    write: false,
    metafile: true,
  });
  for (const { path, text } of outputFiles) write(path, text);
  return Object.keys(metafile.inputs);
}

const inputs = await Promise.all(OUTPUTS.map(bundle));
write(join(ROOT, 'dist/LICENSES.txt'), licencesOf(inputs.flat(), ROOT));
if (!process.argv.includes('--no-types')) {
  const { emitDeclarations } = await import('./declarations.js');
  emitDeclarations(join(ROOT, 'src/index.ts'), join(ROOT, 'dist/types'), write);
}
