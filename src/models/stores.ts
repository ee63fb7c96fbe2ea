// Plain stores through an index or a pointer. Each is recorded as a call of `store`, so that it is judged as
// any other write is.
import { ancestry } from '../domain/integers/ancestry.js';
import { ONE, type Term } from '../domain/integers/term.js';
import { isOverCharacter } from '../domain/memory/store.js';
import type { Pointer } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { withoutConversions, forEachChild, forEachOperand } from '../interpreter/operands.js';
import type { Expression, Index, FunctionDefinition, Call, Statement } from '../semantics/tree.js';
import { hasKnownRoom, observe } from './accesses.js';
import type { Signature } from './signature.js';

export const STORE_SIGNATURE: Signature = {
  name: 'store',
  row: { kind: 'store', parameters: 'to' },
  form: 'plain',
  roles: ['to'],
};

/** The element that an lvalue is, or is a member of. */
function elementIn(lvalue: Expression): Expression | null {
  if (lvalue.kind === 'member') return lvalue.base.kind === 'deref' ? null : elementIn(lvalue.base);
  return lvalue.kind === 'index' || lvalue.kind === 'deref' ? lvalue : null;
}

function isPlainlyInside({ pointer, index }: Index): boolean {
  const array = pointer.kind === 'decay' ? pointer.operand : null;
  const at = withoutConversions(index);
  const isWhole = array?.type.kind === 'array' && !elementIn(array);
  return isWhole && at.kind === 'integer' && at.value >= 0n && at.value < (array.type.length ?? 0);
}

/** The stores of a function that could be past something of a known size, by their lvalues. */
export function storesIn({ body, calls }: FunctionDefinition): Map<Expression, Call> {
  const stores = new Map<Expression, Call>();
  const intoArrays = new Set<Expression>();
  let hasBuffer = calls.some(({ entity }) => entity && /alloc|dup/.test(entity.name));
  const statement = (each: Statement): void => {
    hasBuffer ||= each.kind === 'declare' && each.variable.type.kind === 'array';
    forEachChild(each, statement, expression);
  };
  const expression = (each: Expression): void => {
    if (each.kind === 'statements') statement(each.body);
    forEachOperand(each, expression);
    if (each.kind !== 'assign' && each.kind !== 'update') return;
    const { target, start, end, type } = each;
    const element = elementIn(target);
    if (!element || (element.kind === 'index' && isPlainlyInside(element))) return;
    if (element.kind === 'index' && element.pointer.kind === 'decay') intoArrays.add(target);
    stores.set(target, { kind: 'call', start, end, type, entity: null, callee: target, arguments: [target] });
  };
  statement(body);
  return hasBuffer ? stores : new Map([...stores].filter(([target]) => intoArrays.has(target)));
}

function isInText({ heap, state }: Machine, { places }: Pointer, writtenBytes: Term): boolean {
  return places.every(
    (place) =>
      isOverCharacter(heap.contentsOf(place.object), place, writtenBytes, state.constraints) &&
      ancestry([place.offsetBytes]).some(({ derivation }) => derivation?.kind === 'widened'),
  );
}

export function observeStore(machine: Machine, site: Call, address: Pointer): void {
  const [lvalue] = site.arguments;
  const isBitField = lvalue.kind === 'member' && lvalue.field.widthBits !== null;
  const writtenBytes = isBitField ? ONE : machine.fixedSizeTerm(lvalue.type);
  if (writtenBytes && hasKnownRoom(address))
    observe(
      machine,
      site,
      { expression: lvalue, value: address },
      {
        kind: 'store',
        writtenBytes,
        statedBytes: null,
        signature: STORE_SIGNATURE,
        isInText: isInText(machine, address, writtenBytes),
      },
    );
}
