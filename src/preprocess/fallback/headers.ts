// objsize's own headers, which serve when no folder has the one that is asked for.

import { FREESTANDING } from './freestanding.js';

export const FALLBACK_FOLDER = '<objsize>';

export function fallbackHeader(name: string): { text: string; isLibc: boolean } | null {
  return Object.hasOwn(FREESTANDING, name) ? { text: FREESTANDING[name](), isLibc: false } : null;
}
