// Tells whether a call is to a checked library function, in any of its spellings, and which argument has
// which role.

import type { Call, FunctionEntity } from '../../semantics/tree.js';
import { CHECKED_FUNCTIONS, type CheckedFunction } from './checked-functions.js';

export interface Signature {
  readonly name: string;
  readonly row: CheckedFunction;
  /** `__builtin_strcpy` goes round the fortify wrappers, and `__strcpy_chk` brings its own limit. */
  readonly form: 'plain' | 'builtin' | 'chk';
  /** One for each argument. */
  readonly roles: readonly string[];
}

/** The library's name for a function, or null for the program's own function of that name. */
export function libraryName(
  { name, linkage, definition }: FunctionEntity,
  isInSystemHeader: boolean,
): string | null {
  if (linkage === 'internal' && definition && !isInSystemHeader) return null;
  return name.startsWith('__builtin_') ? name.slice('__builtin_'.length) : name;
}

function rolesOf({ parameters }: CheckedFunction, form: Signature['form']): string[] {
  const roles = parameters.split(' ');
  if (form !== 'chk') return roles.filter((role) => !role.startsWith('['));
  return parameters.includes('[limit]') ? roles : [...roles, '[limit]'];
}

const POINTER_ROLES = ['to', 'from', 'format'];
const INTEGER_ROLES = ['count', 'each'];

/** Null too if the arguments do not fit the row: it is then some other function of the same name. */
export function signatureOf(call: Call, name: string): Signature | null {
  const isChk = name.startsWith('__') && name.endsWith('_chk');
  const plainName = isChk ? name.slice('__'.length, -'_chk'.length) : name;
  const row = CHECKED_FUNCTIONS.get(plainName);
  if (!row) return null;
  const form = isChk ? 'chk' : call.entity?.name === name ? 'plain' : 'builtin';
  const declared = rolesOf(row, form);
  const fixedCount = declared.filter((role) => role !== '...').length;
  if (call.arguments.length < fixedCount || (call.arguments.length > fixedCount && !declared.includes('...')))
    return null;
  const roles = call.arguments.map((_, i) => declared[i] ?? '...');
  const fits = call.arguments.every(({ type }, i) =>
    POINTER_ROLES.includes(roles[i])
      ? type.kind === 'pointer'
      : !INTEGER_ROLES.includes(roles[i]) || type.kind === 'integer',
  );
  return fits ? { name: plainName, row, form, roles } : null;
}
