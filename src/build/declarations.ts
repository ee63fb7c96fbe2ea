// The library's .d.ts files: only those that its entry point leads to.

import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

export function emitDeclarations(
  entry: string,
  outDir: string,
  write: (path: string, text: string) => void,
): void {
  const program = ts.createProgram([entry], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    types: [],
    rootDir: dirname(entry),
    outDir,
  });
  const emitted = new Map<string, string>();
  program.emit(undefined, (path, text) => emitted.set(resolve(path), text));
  const reached = new Set([join(outDir, 'index.d.ts')]);
  for (const path of reached) {
    const text = emitted.get(path)!;
    write(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      reached.add(resolve(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
  }
}
