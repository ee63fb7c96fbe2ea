// Every code that can stand in brackets after a message.

import { nearestSpelling } from '../../source/nearest.js';
import { FINDING_CODES } from './findings.js';
import { INPUT_CODES } from './input.js';
import type { CodeRow } from './row.js';

export const CODES: ReadonlyMap<string, CodeRow> = new Map(
  Object.entries({ ...FINDING_CODES, ...INPUT_CODES }),
);

export function adviceOnCode(unknown: string): string {
  const nearest = nearestSpelling(unknown, CODES.keys());
  return nearest ? `did you mean '${nearest}'?` : "'objsize explain' lists the codes";
}
