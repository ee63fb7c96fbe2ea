// The patch that `audit` and `annotate` print: notes that `patch` skips, and then each file's hunks.
import { disk } from '../project/disk.js';
import { portablePath } from '../project/paths.js';
import type { FilePatch } from '../report/audit.js';
import { renderPatchHeader } from '../report/patch.js';

/** One character for each byte, so that any encoding survives. */
export function readByteText(file: string): string {
  return Buffer.from(disk.read(file) ?? []).toString('latin1');
}

export function renderPatches(notes: string, patches: readonly FilePatch[]): Uint8Array {
  const changes = patches.map(
    ({ file, hunks }) => hunks && renderPatchHeader(portablePath('.', file)) + hunks,
  );
  return Buffer.concat([Buffer.from(notes), Buffer.from(changes.join(''), 'latin1')]);
}
