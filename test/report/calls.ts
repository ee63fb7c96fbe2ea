// Checked calls made by hand, so that the formats are tested apart from the analysis.

import { Collector } from '../../src/project/collector.js';
import type { ReportedCall } from '../../src/report/check/report.js';

export const SOURCE = `void greet(void) {
  const char *home = getenv("HOME");
  char path[8];
  strcpy(path, home);
}
`;

const at = (line: number, column: number) => ({ file: 'src/a.c', line, column });

export const WITNESSED: ReportedCall = {
  ...at(4, 3),
  endLine: 4,
  endColumn: 21,
  callText: 'strcpy(path,home)',
  function: 'strcpy',
  within: 'greet',
  destination: 'path',
  kind: 'write',
  verdict: 'unproven',
  severity: 'warning',
  message: 'strcpy may write past path, which holds 8',
  needs: { min: 1, max: null },
  room: { member: 8, object: 8 },
  fortify: { compiler: 'gcc', compilerVersion: 12, libc: 'glibc', level: 2, limit: 8, outcome: 'checks' },
  details: [],
  related: [{ ...at(3, 8), message: 'path is declared here' }],
  excerpt: { text: '  strcpy(path, home);', column: 10, length: 4 },
  witness: { message: 'a HOME of 8 bytes or more', path: [{ ...at(2, 22), message: 'it enters here' }] },
  fixes: [
    {
      description: 'use snprintf',
      edits: [{ ...at(4, 3), endLine: 4, endColumn: 16, text: 'snprintf(path, sizeof path, "%s", ' }],
    },
  ],
};

export function reportOf(...calls: Partial<ReportedCall>[]) {
  const collector = new Collector();
  collector.add({ calls: calls.map((call) => ({ ...WITNESSED, ...call })), diagnostics: [] });
  return collector.finish({ files: 1, incomplete: 0, skipped: 0 });
}
