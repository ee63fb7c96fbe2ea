import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFiles } from '../support/cli.js';

/** A folder that lasts to the end of the test. Its name has a space and an accent, as users' do. */
export function temporaryProject(files: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'objsize café ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}
