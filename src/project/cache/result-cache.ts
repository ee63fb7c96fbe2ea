// The outcomes of jobs, kept on disk. It knows nothing of any job.
//
// An entry's name is a digest of all that its job was handed: objsize's build, the request, the task and the
// main file's bytes. The entry lists the facts that the job went on to learn, and is used only if they all still
// hold. The facts that a thread's units have in common stand once, in a file to which each unit adds a line.

import { randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { FileAccess } from '../../source/file-access.js';
import { disk, statOrNull } from '../disk.js';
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
  readonly own: readonly Fact[];
  /** The file of common facts, and the digest of its lines up to this unit's. */
  readonly common: readonly [file: string, digest: string];
}

/** `bundle` is the code that is running. */
export function cacheOrder(folder: string, bundle: Uint8Array): CacheOrder {
  return { folder, limitBytes: cacheLimitBytes(), build: digestOf(bundle) };
}

export class ResultCache<Outcome> {
  private readonly store: Store;
  private readonly recorder = new Recorder();
  private readonly prober = new Prober();
  private readonly runDigest: string;
  /** For each file of common facts, the digests up to which it still holds. */
  private readonly standing = new Map<string, Set<string>>();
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
    const whole = withBytes(task, disk.read);
    const name = whole && this.nameOf(whole);
    const entry = name && this.store.read(name);
    if (!name || !entry) return null;
    const body = entry.subarray(DIGEST_LENGTH);
    if (entry.toString('latin1', 0, DIGEST_LENGTH) !== digestOf(name, body)) return null;
    const end = body.indexOf('\n');
    const { own, common }: Grounds = JSON.parse(body.toString('utf8', 0, end));
    const holds = own.every((fact) => this.prober.holds(fact)) && this.standingIn(common[0]).has(common[1]);
    return holds ? () => deserialize(body.subarray(end + 1)) : null;
  }

  /** Does the work, and stores its outcome if that would be the same another time. */
  record(task: Task, work: (task: Task) => Outcome, isRepeatable: (outcome: Outcome) => boolean): Outcome {
    const { recorder } = this;
    // The job gets the very bytes that name its entry.
    const whole = withBytes(task, (path) => recorder.readUnshared(path));
    const { outcome, own, common } = recorder.record(() => work(whole ?? task));
    this.canStore &&= recorder.isConsistent && this.addCommon(common);
    if (whole && this.canStore && !recorder.readsClock && isRepeatable(outcome)) {
      const name = this.nameOf(whole);
      const grounds: Grounds = { own, common: [this.commonFile!, this.commonDigest] };
      const body = Buffer.concat([Buffer.from(`${JSON.stringify(grounds)}\n`), serialize(outcome)]);
      this.store.write(name, Buffer.concat([Buffer.from(digestOf(name, body)), body]));
    }
    return outcome;
  }

  private nameOf(task: Task): string {
    return `${digestOf(this.runDigest, keyText(task))}.outcome`;
  }

  private addCommon(facts: readonly Fact[]): boolean {
    if (facts.length === 0 && this.commonFile) return true;
    const line = JSON.stringify(facts);
    this.commonFile ??= `${randomBytes(DIGEST_LENGTH / 2).toString('hex')}.facts`;
    this.commonDigest = digestOf(this.commonDigest, line);
    return this.store.append(this.commonFile, `${this.commonDigest}${line}\n`);
  }

  private standingIn(file: string): Set<string> {
    let digests = this.standing.get(file);
    if (digests) return digests;
    this.standing.set(file, (digests = new Set()));
    let digest = '';
    for (const line of this.store.read(file)?.toString().split('\n') ?? []) {
      const facts = line.slice(DIGEST_LENGTH);
      digest = digestOf(digest, facts);
      if (!line.startsWith(digest) || !(JSON.parse(facts) as Fact[]).every((fact) => this.prober.holds(fact)))
        break;
      digests.add(digest);
    }
    return digests;
  }
}

/** Null for what is no regular file: a pipe can be read only once, and a fault is the job's to report. */
function withBytes(task: Task, read: FileAccess['read']): Task | null {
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
    if (value instanceof Map || value instanceof Set) return { $entries: [...value] };
    if (typeof value !== 'object' || value === null || !('bytes' in value)) return value;
    // Before JSON gets to them, as a Buffer would turn itself into a list of numbers.
    return value.bytes instanceof Uint8Array ? { ...value, bytes: digestOf(value.bytes) } : value;
  });
}
