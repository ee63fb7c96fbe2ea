// Runs objsize, and ends stderr with its peak resident memory in kilobytes.

import { writeSync } from 'node:fs';
import process from 'node:process';
import '../../dist/objsize.cjs';

process.on('exit', () => writeSync(2, `\n${process.resourceUsage().maxRSS}`));
