// Tells whether a call is to a checked library function, in any of its spellings, and which argument has
// which role.

import type { Call, FunctionEntity } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { CHECKED_FUNCTIONS, type CheckedFunction } from './checked-functions.js';

export interface Signature {
  readonly name: string;
  readonly row: CheckedFunction;
  /** `__builtin_strcpy` goes round the fortify wrappers, and `__strcpy_chk` brings its own limit. */
  readonly form: 'plain' | 'builtin' | 'chk';
  /** One for each argument. */
  readonly roles: readonly string[];
}

/** Programs carry their own copies of these, for C libraries that lack them. */
const COPIED_FUNCTIONS = ['strlcpy', 'strlcat'];
/** Headers define these as small inline functions, which hide what they are for. */
const INLINE_FUNCTIONS =
  /^(__bswap_\d+|(devm_)?kv?[mzc]alloc(_array|_node)?|copy_(from|to)_(user|iter(_full)?))$/;

/**
 * The library's name for a function, or null for one that the program defines itself. An external inline
 * definition is only a wrapper, as fortify headers have them.
 */
export function libraryName(
  { tokens, target }: Unit,
  { name, linkage, definition }: FunctionEntity,
): string | null {
  if (name.startsWith('__builtin_')) return name.slice('__builtin_'.length);
  // Winsock's fd_set is a list of sockets, not a set of bits.
  if (target.system === 'windows' && name.startsWith('FD_')) return null;
  if (!definition || COPIED_FUNCTIONS.includes(name) || INLINE_FUNCTIONS.test(name)) return name;
  return tokens.inSystemHeader(definition.start) || (linkage === 'external' && definition.isInline)
    ? name
    : null;
}

function rolesOf({ parameters }: CheckedFunction, form: Signature['form']): string[] {
  const roles = parameters.split(' ');
  if (form !== 'chk') return roles.filter((role) => !role.startsWith('['));
  return parameters.includes('[limit]') ? roles : [...roles, '[limit]'];
}

const POINTER_ROLES = ['to', 'from', 'format'];
const INTEGER_ROLES = ['count', 'each'];

/** Null too if the arguments do not fit the row: it is then some other function of the same name. */
export function signatureOf(call: Call, name: string, given?: CheckedFunction): Signature | null {
  const isChk = name.startsWith('__') && name.endsWith('_chk');
  const plainName = isChk ? name.slice('__'.length, -'_chk'.length) : name;
  const row = given ?? CHECKED_FUNCTIONS.get(plainName);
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
