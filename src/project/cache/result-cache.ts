// The outcomes of jobs, kept on disk. It knows nothing of any job.
//
// An entry's name is a digest of all that its job was handed: objsize's build, the request, the task and the
// main file's bytes. The entry lists the facts that the job went on to learn, and is used only if they all still
// hold. A thread's facts stand once, in a file to which each unit adds a line: those that are common to all later
// units, and those that an entry names by their number as its own.

import { randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { FileAccess } from '../../source/file-access.js';
import { statOrNull } from '../disk.js';
import type { Task } from '../task.js';
import { DIGEST_LENGTH, type Fact, Prober, digestOf } from './probes.js';
import { Recorder } from './recorder.js';
import { Store, cacheLimitBytes } from './store.js';

/** Plain data, for any thread. */
export interface CacheOrder {
  readonly folder: string;
  readonly limitBytes: number;
  /** A digest of objsize's own code. */
  readonly build: string;
}

interface Grounds {
  readonly own: readonly number[];
  /** The file of facts, and the digest of its lines up to this unit's. */
  readonly common: readonly [file: string, digest: string];
}

type Line = readonly [common: readonly Fact[], own: readonly Fact[]];

/** A file of facts, as far as its common ones still hold. */
interface Standing {
  readonly digests: Set<string>;
  /** Whether each of the own ones holds, once that has been asked. */
  readonly own: (Fact | boolean)[];
}

/** `bundle` is the code that is running. */
export function cacheOrder(folder: string, bundle: Uint8Array): CacheOrder {
  return { folder, limitBytes: cacheLimitBytes(), build: digestOf(bundle) };
}

export class ResultCache<Outcome> {
  readonly digestOf = digestOf;
  private readonly store: Store;
  private readonly recorder = new Recorder();
  private readonly prober = new Prober();
  private readonly runDigest: string;
  private readonly standing = new Map<string, Standing>();
  /** By path, the numbers of the own facts that have been written. */
  private readonly ownNumbers = new Map<string, number>();
  private commonFile?: string;
  private commonDigest = '';
  private canStore = true;

  constructor(
    readonly order: CacheOrder,
    request: unknown,
  ) {
    this.store = new Store(order.folder, order.limitBytes);
    const { version, platform, arch } = process;
    this.runDigest = digestOf(keyText([order.build, version, platform, arch, process.cwd(), request]));
  }

  /** What `work` must read its units through. */
  get files(): FileAccess {
    return this.recorder.files;
  }

  /** Gives what unpacks the outcome, so that a run need not hold them all unpacked. */
  recall(task: Task): (() => Outcome) | null {
    const digest = this.digestOfSource(task);
    const body = digest && this.readEntry(this.nameOf(task, digest));
    if (!body) return null;
    const end = body.indexOf('\n');
    const { own, common }: Grounds = JSON.parse(body.toString('utf8', 0, end));
    const { digests, own: facts } = this.standingIn(common[0]);
    const holds =
      digests.has(common[1]) &&
      own.every((number) => {
        const fact = facts[number];
        return typeof fact === 'boolean' ? fact : (facts[number] = this.prober.holds(fact));
      });
    return holds ? () => deserialize(body.subarray(end + 1)) : null;
  }

  /** Does the work, and stores its outcome if that would be the same another time. */
  record(task: Task, work: (task: Task) => Outcome, isRepeatable: (outcome: Outcome) => boolean): Outcome {
    const { recorder } = this;
    // The job gets the very bytes that name its entry.
    const whole = withBytes(task, (path) => recorder.readUnshared(path));
    const { outcome, own, common } = recorder.record(() => work(whole ?? task));
    this.canStore &&= recorder.isConsistent && this.addFacts(common, own);
    if (whole && this.canStore && !recorder.readsClock && isRepeatable(outcome)) {
      const name = this.nameOf(whole, digestOf(whole.bytes));
      const numbers = own.map(([, path]) => this.ownNumbers.get(path)!);
      const grounds: Grounds = { own: numbers, common: [this.commonFile!, this.commonDigest] };
      const body = Buffer.concat([Buffer.from(`${JSON.stringify(grounds)}\n`), serialize(outcome)]);
      this.writeEntry(name, body);
    }
    return outcome;
  }

  digestOfSource({ path, bytes }: Task): string | null | undefined {
    return bytes ? digestOf(bytes) : this.prober.answer('content', path);
  }

  /** A note is any plain data that a run leaves for the next. Nothing checks that it still holds. */
  nameOfNote(subject: unknown): string {
    return `${digestOf(this.runDigest, keyText(subject))}.note`;
  }

  recallNote<Note>(name: string): Note | null {
    const body = this.readEntry(name);
    return body && deserialize(body);
  }

  storeNote(name: string, note: unknown): void {
    this.writeEntry(name, serialize(note));
  }

  private readEntry(name: string): Buffer | null {
    const entry = this.store.read(name);
    const body = entry?.subarray(DIGEST_LENGTH);
    return body && entry!.toString('latin1', 0, DIGEST_LENGTH) === digestOf(name, body) ? body : null;
  }

  private writeEntry(name: string, body: Buffer): void {
    this.store.write(name, Buffer.concat([Buffer.from(digestOf(name, body)), body]));
  }

  private nameOf(task: Task, bytesDigest: string): string {
    // The imports are large, and known to be plain JSON.
    const key = keyText({ ...task, bytes: undefined, imports: undefined }) + JSON.stringify(task.imports);
    return `${digestOf(this.runDigest, bytesDigest, key)}.outcome`;
  }

  private addFacts(common: readonly Fact[], own: readonly Fact[]): boolean {
    const fresh = own.filter(([, path]) => !this.ownNumbers.has(path));
    for (const [, path] of fresh) this.ownNumbers.set(path, this.ownNumbers.size);
    if (common.length + fresh.length === 0 && this.commonFile) return true;
    const line = JSON.stringify([common, fresh] satisfies Line);
    this.commonFile ??= `${randomBytes(DIGEST_LENGTH / 2).toString('hex')}.facts`;
    this.commonDigest = digestOf(this.commonDigest, line);
    return this.store.append(this.commonFile, `${this.commonDigest}${line}\n`);
  }

  private standingIn(file: string): Standing {
    let standing = this.standing.get(file);
    if (standing) return standing;
    this.standing.set(file, (standing = { digests: new Set(), own: [] }));
    let digest = '';
    for (const line of this.store.read(file)?.toString().split('\n') ?? []) {
      const text = line.slice(DIGEST_LENGTH);
      digest = digestOf(digest, text);
      if (!line.startsWith(digest)) break;
      const [common, own]: Line = JSON.parse(text);
      if (!common.every((fact) => this.prober.holds(fact))) break;
      standing.digests.add(digest);
      for (const fact of own) standing.own.push(fact);
    }
    return standing;
  }
}

/** Null for what is no regular file: a pipe can be read only once, and a fault is the job's to report. */
function withBytes(task: Task, read: FileAccess['read']): (Task & { readonly bytes: Uint8Array }) | null {
  try {
    const bytes = task.bytes ?? (statOrNull(task.path)?.isFile() ? read(task.path) : null);
    return bytes && { ...task, bytes };
  } catch {
    return null;
  }
}

/** JSON that also tells apart what JSON itself would drop or blur. */
function keyText(input: unknown): string {
  return JSON.stringify(input, (_, value: unknown) => {
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
      return { $number: String(value) };
    return value instanceof Map || value instanceof Set ? { $entries: [...value] } : value;
  });
}
