// A sample of real headers. `sweep-headers.ts` takes them all.

import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compareHeader } from './support/headers.js';
import { clang } from './support/oracles.js';

const HEADERS = [
  'signal.h',
  'pthread.h',
  'netinet/tcp.h',
  'sys/epoll.h',
  'linux/bpf.h',
  'linux/perf_event.h',
  'linux/kvm.h',
  'linux/videodev2.h',
  'linux/batadv_packet.h',
];

describe.skipIf(!clang || !existsSync('/usr/include/x86_64-linux-gnu/asm/kvm.h'))('system headers', () => {
  it.each(HEADERS)('every record of %s matches clang', (header) => {
    const { compared, problems } = compareHeader(header, 'x86_64-linux-gnu')!;
    expect(problems).toEqual([]);
    expect(compared.length).toBeGreaterThan(20);
  });
});
