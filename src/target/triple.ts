// Reads a triple by its parts: `processor[-vendor][-system][-environment]`. The vendor decides nothing.

export interface Triple {
  /** One name for each processor, whatever its spelling or generation. */
  readonly processor: string;
  /** Null where the triple is a processor alone. */
  readonly system: 'linux' | 'darwin' | 'windows' | 'freebsd' | 'none' | null;
  /** What sets it apart from the system's usual ABI. */
  readonly environment: 'musl' | 'android' | 'mingw' | null;
  /** ARM's `hf`. */
  readonly isHardFloat: boolean;
}

const PROCESSORS: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^(x86_64h?|amd64|x64)$/, 'x86_64'],
  [/^(i[3-6]86|x86|ia32)$/, 'i686'],
  [/^(aarch64|arm64)$/, 'aarch64'],
  [/^(arm|thumb)(v\d[\w.]*)?(?<!eb|\db)$/, 'arm'],
  [/^riscv32(?!be)[a-z]*$/, 'riscv32'],
  [/^riscv64(?!be)[a-z]*$/, 'riscv64'],
  [/^(powerpc64le|ppc64le|ppc64el)$/, 'powerpc64le'],
  [/^(loongarch64|loong64)$/, 'loongarch64'],
  [/^wasm(32)?$/, 'wasm32'],
];

const PARTS: readonly (readonly [pattern: RegExp, meaning: Partial<Triple>])[] = [
  [/^linux$/, { system: 'linux' }],
  [/^(darwin|macosx?)[\d.]*$/, { system: 'darwin' }],
  [/^(windows|win32)$/, { system: 'windows' }],
  [/^mingw(32|64)?$/, { system: 'windows', environment: 'mingw' }],
  [/^freebsd[\d.]*$/, { system: 'freebsd' }],
  [/^(elf|eabi(hf)?|wasi(p\d)?)$/, { system: 'none' }],
  [/^musl(gnu)?(eabi(hf)?|abi64)?$/, { environment: 'musl' }],
  [/^android(eabi)?\d*$/, { environment: 'android' }],
  [/^((gnu|uclibc(gnu)?)(eabi(hf)?|abi64)?|msvc[\d.]*)$/, {}],
];

/** These also stand where a vendor would, or for no system at all. */
const FILLER = /^(unknown|none|pc|apple)$/;

/** Null if a part is not understood, as it may name another ABI: `gnux32`, `openbsd`. */
export function parseTriple(spelling: string): Triple | null {
  const [first, ...rest] = spelling
    .toLowerCase()
    .replace(/^x86-64/, 'x86_64')
    .replace(/^arm(el|(hf))$/, 'arm-linux-gnueabi$2')
    .split('-');
  const processor = PROCESSORS.find(([pattern]) => pattern.test(first))?.[1] ?? first;
  let triple: Triple = { processor, system: null, environment: null, isHardFloat: /hf$/i.test(spelling) };
  for (const [index, part] of rest.entries()) {
    const meaning = PARTS.find(([pattern]) => pattern.test(part))?.[1];
    if (meaning) triple = { ...triple, ...meaning, system: triple.system ?? meaning.system ?? null };
    else if (!FILLER.test(part) && (index > 0 || !namesSystem(rest.slice(1)))) return null;
  }
  const isMingw = triple.system === 'windows' && rest.includes('gnu');
  // These two distributions name no library, and have musl.
  const isMusl = rest.at(-1) === 'linux' && /^(alpine|openwrt)$/.test(rest[0]);
  return isMingw ? { ...triple, environment: 'mingw' } : isMusl ? { ...triple, environment: 'musl' } : triple;
}

/** An unknown word is a vendor only before a system. `elf` and `eabi` are formats, and count as the lack of one. */
function namesSystem(parts: readonly string[]): boolean {
  return parts.some((part) => PARTS.some(([pattern, { system }]) => system && pattern.test(part)));
}
