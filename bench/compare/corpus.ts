// Real C to measure on, copied from installed Debian packages into a scratch folder.

import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const WITH_EXAMPLES = ['zlib1g-dev', 'liblzma-dev', 'libpng-dev', 'libexpat1-dev', 'libzstd-dev'];
const STB_LIBRARIES = [
  'image',
  'image_write',
  'image_resize',
  'truetype',
  'vorbis',
  'sprintf',
  'ds',
  'c_lexer',
];

/** The libraries' prefix, and the four names at file scope that lack it. */
const OWN_NAME = /stb|resample_row_1|load_jpeg_image|first_row_filter|fp32_to_srgb8_tab4/gi;

const PACKAGES = [...WITH_EXAMPLES, 'libstb-dev'];

export interface Corpus {
  readonly folder: string;
  /** Those that gcc accepts alone. */
  readonly files: readonly string[];
  readonly lines: number;
}

export function gatherCorpus(folder: string): Corpus {
  const copied = [
    ...WITH_EXAMPLES.flatMap((name) => copyExamples(name, join(folder, name))),
    ...copyStb(join(folder, 'stb')),
  ];
  const files = copied.filter((file) => spawnSync('gcc', ['-fsyntax-only', '-w', file]).status === 0);
  for (const file of copied) if (!files.includes(file)) rmSync(file);
  const lines = files.reduce((sum, file) => sum + readFileSync(file, 'latin1').split('\n').length, 0);
  return { folder, files, lines };
}

/** One file of so many lines or more: stb's image libraries, again and again under other names. */
export function largeFile(lineCount: number): string {
  const once = ['image', 'image_write', 'image_resize'].map(stbSource).join('\n');
  const copyCount = Math.ceil(lineCount / once.split('\n').length);
  return Array.from({ length: copyCount }, (_, i) => once.replace(OWN_NAME, `$&${i}_`)).join('\n');
}

function stbSource(name: string): string {
  const text = readFileSync(installed(`/usr/include/stb/stb_${name}.h`), 'latin1');
  return `#define STB_${name.toUpperCase()}_IMPLEMENTATION\n${text}`;
}

function installed(path: string): string {
  if (existsSync(path)) return path;
  throw new Error(`${path} is missing: apt-get install ${PACKAGES.join(' ')}`);
}

function copyExamples(name: string, to: string): string[] {
  const from = installed(`/usr/share/doc/${name}/examples`);
  const sources = readdirSync(from).filter((file) => /\.[ch]$/.test(file));
  mkdirSync(to, { recursive: true });
  for (const file of sources) copyFileSync(join(from, file), join(to, file));
  return sources.filter((file) => file.endsWith('.c')).map((file) => join(to, file));
}

/** Each becomes a C file of its own, as nothing in a system header would be checked. */
function copyStb(to: string): string[] {
  mkdirSync(to, { recursive: true });
  return STB_LIBRARIES.map((name) => {
    const file = join(to, `stb_${name}.c`);
    writeFileSync(file, stbSource(name), 'latin1');
    return file;
  });
}
