// What the language, as the compilers extend it, says of some functions whatever their declarations.
import { hasAttribute } from '../../types/attributes.js';
import type { FunctionEntity, Call, Expression } from '../tree.js';

const RETURNS_TWICE = /^(__builtin_|_{0,2})(sig)?setjmp$|^(vfork|getcontext|savectx)$/;
const PURE_BUILTINS = /^(__builtin_)?(strn?len|strr?chr|memchr|strstr|strpbrk|expect)$/;

export function returnsTwice(entity: FunctionEntity): boolean {
  return RETURNS_TWICE.test(entity.name) || hasAttribute(entity, 'returns_twice');
}

export function isPure(entity: FunctionEntity): boolean {
  return PURE_BUILTINS.test(entity.name) || hasAttribute(entity, 'pure', 'const');
}

/** The condition inside a hint to the branch predictor. */
export function hintedCondition({ entity, arguments: operands }: Call): Expression | null {
  return entity?.name === '__builtin_expect' && operands.length === 2 ? operands[0] : null;
}

/** Whether the program starts here (C17 5.1.2.2.1). */
export function isProgramEntry({ name, linkage }: FunctionEntity): boolean {
  return name === 'main' && linkage === 'external';
}
