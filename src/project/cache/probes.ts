// Asks the machine again what a job once asked it. Files are compared by content, never by size or time.

import { createHash } from 'node:crypto';
import { disk, namesIn, statOrNull, variable, programsNamed } from '../disk.js';
import { TreeIndex } from '../tree/file-index.js';
import { type Answer, type Probe, withObserver } from './observer.js';

/** A question, and the short form of its answer. */
export type Fact = readonly [probe: Probe, subject: string, answer: string | null];

export const DIGEST_LENGTH = 32;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}

/** The value of a variable is nobody else's business, so it is never kept as it is. */
export function shortForm(probe: Probe, answer: Answer): string | null {
  if (answer === null) return null;
  return typeof answer === 'string' && (probe === 'kind' || probe === 'identity') ? answer : digestOf(answer);
}

/** Each question is asked once in a run. */
export class Prober {
  private readonly answers = new Map<Probe, Map<string, string | null | undefined>>();
  private readonly trees = new Map<string, TreeIndex>();

  holds(fact: Fact): boolean {
    return this.answer(fact[0], fact[1]) === fact[2];
  }

  /** In its short form. */
  answer(probe: Probe, subject: string): string | null | undefined {
    let answers = this.answers.get(probe);
    if (!answers) this.answers.set(probe, (answers = new Map()));
    let answer = answers.get(subject);
    if (answer === undefined) answers.set(subject, (answer = this.answerTo(probe, subject)));
    return answer;
  }

  /** It listens as the job's observer did, so the two cannot come to word an answer differently. */
  private answerTo(probe: Probe, subject: string): string | null | undefined {
    let heard: string | null | undefined;
    try {
      withObserver(
        (each, _, answer) => {
          if (each === probe) heard = shortForm(probe, answer);
        },
        () => this.ask(probe, subject),
      );
    } catch {
      // A file that cannot be read has been reported as such.
    }
    return heard;
  }

  private ask(probe: Probe, subject: string): unknown {
    switch (probe) {
      case 'content':
        return disk.read(subject);
      case 'kind':
        return statOrNull(subject);
      case 'names':
        return namesIn(subject);
      case 'identity':
        return disk.identify(subject);
      case 'variable':
        return variable(subject);
      case 'programs':
        return programsNamed(subject);
      case 'namesakes': {
        const [top, name] = subject.split('\0');
        if (!this.trees.has(top)) this.trees.set(top, new TreeIndex(top));
        return this.trees.get(top)!.namesakesOf(name);
      }
    }
  }
}
