// The codes of trouble in reading the input.

import type { CodeRow } from './row.js';

export const INPUT_CODES: Readonly<Record<string, CodeRow>> = {};
