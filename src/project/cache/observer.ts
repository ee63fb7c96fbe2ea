// Whatever a job learns of the machine, it learns through disk.ts, which tells the observer here. The result
// cache is that observer: an outcome holds for as long as the same questions get the same answers.

/** The kinds of question. `probes.ts` can ask each of them again. */
export type Probe = 'content' | 'kind' | 'names' | 'identity' | 'variable' | 'programs' | 'namesakes';
export type Answer = string | Uint8Array | null;
export type Observer = (probe: Probe, subject: string, answer: Answer) => void;

/** Each thread has its own, and jobs are synchronous. */
let current: Observer | null = null;

export function observed(probe: Probe, subject: string, answer: () => Answer): void {
  current?.(probe, subject, answer());
}

/** With null, for work whose caller reports what it takes from it. */
export function withObserver<T>(observer: Observer | null, work: () => T): T {
  const outer = current;
  current = observer;
  try {
    return work();
  } finally {
    current = outer;
  }
}
