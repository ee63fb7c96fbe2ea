import type { Severity } from '../../source/diagnostic.js';

/** What one code means. `objsize explain`, SARIF's rules and the checks on comments and settings read these. */
export interface CodeRow {
  /** The usual one. */
  readonly severity: Severity;
  /** One line, with no full stop. */
  readonly summary: string;
  readonly meaning: string;
  readonly example?: Example;
  /** CWE numbers. */
  readonly weaknesses?: readonly number[];
  /** From 0 to 10, for GitHub's ranking: 7 and over is high, and 4 and over is medium. */
  readonly securityScore?: number;
}

/** Whole files, for x86-64 Linux. A test holds that the first draws the code, and the second nothing at all. */
export interface Example {
  readonly faulty: string;
  readonly cured: string;
  /** What `objsize check` needs to show it. */
  readonly flags?: readonly string[];
}

/** An example whose cure replaces one piece of its text. */
export function example(
  lines: readonly string[],
  fault: string,
  cure: string,
  flags?: readonly string[],
): Example {
  const faulty = `${lines.join('\n')}\n`;
  return { faulty, cured: faulty.replace(fault, () => cure), flags };
}
