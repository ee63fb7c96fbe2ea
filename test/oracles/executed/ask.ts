// What objsize says of each program, through its library or its command, and nothing else of it.

import { spawnSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Edit } from '../../../src/fortify/checked-call.js';
import { writeFiles } from '../../support/cli.js';
import { inTemporaryFolder } from '../../support/tools.js';
import type { Program } from './compose.js';
import { inOneFile, inSeveralFiles, textOf } from './render.js';
import type { Files } from './render.js';

export interface Fix {
  description: string;
  edits: Edit[];
}
interface Finding {
  file: string;
  line: number;
  severity: string;
  message: string;
}
interface Report {
  calls: (Finding & { function: string; verdict: string; kind?: string; assumes?: unknown; fixes?: Fix[] })[];
  diagnostics: Finding[];
}

export interface Answer {
  files: Files;
  /** `index` is the call's line in the program. */
  calls: (Report['calls'][number] & { index?: number })[];
  /** Why it could not read the program, or failed on it. */
  troubles: string[];
}
export type Ask = (programs: Program[]) => Answer[];

function answer(files: Files, { calls, diagnostics }: Report): Answer {
  return {
    files,
    calls: calls.map((call) => ({ ...call, index: files[basename(call.file)][call.line - 1].index })),
    troubles: diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message),
  };
}

/** `root` is a built copy of objsize. */
export async function askLibrary(root: string): Promise<Ask> {
  const { check } = await import(pathToFileURL(join(root, 'dist/index.js')).href);
  return (programs) =>
    programs.map(inOneFile).map((files) => {
      try {
        return answer(files, check({ text: textOf(files['main.c']), path: 'main.c' }));
      } catch (error) {
        return { files, calls: [], troubles: [String(error)] };
      }
    });
}

/** Each program has a folder of files, and one run of the command checks them all. */
export function askCommand(root: string): Ask {
  return (programs) =>
    inTemporaryFolder((folder) => {
      const projects = programs.map((program, position) => inSeveralFiles(program, `p${position}_`));
      projects.forEach((files, position) => {
        for (const [name, lines] of Object.entries(files))
          writeFiles(folder, { [`p${position}/${name}`]: textOf(lines) });
      });
      const command = [join(root, 'dist/objsize.cjs'), 'check', '.', '--format', 'json', '--jobs', '1'];
      const { stdout, stderr } = spawnSync(process.execPath, command, {
        cwd: folder,
        env: { ...process.env, OBJSIZE_CACHE_DIR: join(folder, '.cache') },
        encoding: 'utf8',
        maxBuffer: 1 << 30,
      });
      if (!stdout) throw new Error(`objsize gave no report:\n${stderr}`);
      const { calls, diagnostics }: Report = JSON.parse(stdout);
      return projects.map((files, position) => {
        const isOwn = ({ file }: Finding) => basename(dirname(file)) === `p${position}`;
        return answer(files, { calls: calls.filter(isOwn), diagnostics: diagnostics.filter(isOwn) });
      });
    });
}
