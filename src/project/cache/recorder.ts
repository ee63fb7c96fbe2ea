// Writes down what the outcomes of one thread rest on.
//
// Units share what their thread has looked up, so a unit may rest on a question that an earlier one asked. Hence
// a fact is common, and holds up every later unit too, unless it is known to be a unit's own. That is known only
// of the text of the user's files, where it matters: an edit must cost only the units that read the file.

import type { FileAccess } from '../../source/file-access.js';
import { disk } from '../disk.js';
import { type Probe, withObserver } from './observer.js';
import { type Fact, shortForm } from './probes.js';

export class Recorder {
  /** False for good, once a question has got two answers: something changed while the run went on. */
  isConsistent = true;
  /** Whether the unit in hand has read the clock. */
  readsClock = false;
  private readonly answers = new Map<string, string | null>();
  private readonly common = new Set<string>();
  private fresh: Fact[] = [];
  private readonly read = new Set<string>();
  private readonly used = new Set<string>();

  /** For the thread's reader of units. */
  readonly files: FileAccess = {
    read: (path) => {
      this.read.add(path);
      return this.readUnshared(path);
    },
    identify: disk.identify,
    uses: {
      ofUnit: (path) => void this.used.add(path),
      ofRun: (path) => this.share('content', path),
      ofClock: () => void (this.readsClock = true),
    },
  };

  /** Gives a file's bytes, and leaves it to the caller to say what rests on them. */
  readUnshared(path: string): Uint8Array | null {
    return withObserver(
      (probe, subject, answer) => this.note(probe, subject, shortForm(probe, answer)),
      () => disk.read(path),
    );
  }

  /** `common` has the facts that are new since the last unit. */
  record<T>(work: () => T): { outcome: T; own: Fact[]; common: Fact[] } {
    const { read, used } = this;
    this.readsClock = false;
    const outcome = withObserver((probe, subject, answer) => {
      this.note(probe, subject, shortForm(probe, answer));
      this.share(probe, subject);
    }, work);
    for (const path of read) if (!used.has(path)) this.share('content', path);
    // That a header is there is common all the same: `__has_include` asks it, and uses no text.
    for (const path of used) if (!this.common.has(`content ${path}`)) this.share('kind', path);
    const own = [...used].flatMap((path): Fact[] => {
      const answer = this.answers.get(`content ${path}`);
      return answer === undefined || this.common.has(`content ${path}`) ? [] : [['content', path, answer]];
    });
    const common = this.fresh;
    this.fresh = [];
    read.clear();
    used.clear();
    return { outcome, own, common };
  }

  private note(probe: Probe, subject: string, answer: string | null): void {
    const key = `${probe} ${subject}`;
    if (this.answers.has(key) && this.answers.get(key) !== answer) this.isConsistent = false;
    this.answers.set(key, answer);
  }

  /** A path that was never read is one of objsize's own headers. */
  private share(probe: Probe, subject: string): void {
    const key = `${probe} ${subject}`;
    const answer = this.answers.get(key);
    if (answer === undefined || this.common.has(key)) return;
    this.common.add(key);
    this.fresh.push([probe, subject, answer]);
  }
}
