// Declarations of typedefs, variables and functions. What must happen when control reaches one, such as
// evaluating a bound or an initializer, is added to a list of statements.

import type * as ast from '../../syntax/ast.js';
import { ownParameters } from '../../syntax/declarators.js';
import { aliased, qualified, unqualified } from '../../types/make.js';
import { areCompatible, compositeType, isComplete } from '../../types/relations.js';
import type { Attribute, Type } from '../../types/type.js';
import { unknownWithin } from '../../types/unknown.js';
import { largerAlignment, requestedAlignment } from '../attributes/effects.js';
import { historyOf, noteDeclaration, withInherited } from '../attributes/inherit.js';
import {
  concatenated,
  effective,
  findAttribute,
  impliedAttribute,
  NO_ATTRIBUTES,
} from '../attributes/read.js';
import type { Context } from '../context.js';
import { requiredInteger } from '../expressions/evaluate.js';
import { valueOf } from '../expressions/expressions.js';
import { stringText } from '../expressions/literals.js';
import {
  certainType,
  declareUnknown,
  loseDefinedLayout,
  trailingMacro,
  unreadMacro,
} from '../recovery/declarations.js';
import { changeStatement, unreadCode } from '../recovery/effects.js';
import { completed } from '../recovery/values.js';
import type { Typedef } from '../scope.js';
import type { Expression, Linkage, Statement, Variable } from '../tree.js';
import { automaticVariable, readDeclarator } from './declarators.js';
import type { Declared } from './declarators.js';
import { functionDefinition } from './definitions.js';
import { declareFunction, exposeNamedByAttributes, markReplaceable } from './functions.js';
import { initializerFromValue, readInitializer } from './initializers.js';
import { isInferred, recoveredSpecifiers } from './specifiers.js';
import type { Base } from './specifiers.js';

export function declaration(cx: Context, node: ast.AnyDeclaration, statements: Statement[]): void {
  cx.unknowns.item = node;
  if (node.kind === 'staticAssertion') return staticAssertion(cx, node);
  const outerBounds = cx.bounds;
  cx.bounds = statements;
  if (node.kind === 'functionDefinition') functionDefinition(cx, node);
  else if (!isMacroUse(cx, node)) declareAll(cx, node, statements);
  cx.bounds = outerBounds;
}

/** `EXPORT(name);` has the form of a function's declaration with no type. */
function isMacroUse(
  cx: Context,
  { specifiers: { words, types, attributes }, declarators, start }: ast.Declaration,
): boolean {
  if (words.length + types.length + attributes.length > 0 || declarators.length !== 1) return false;
  return cx.unknowns.lacksHeaderAt(start) && ownParameters(declarators[0].declarator) !== null;
}

export function staticAssertion(cx: Context, node: ast.StaticAssertion): void {
  const holds = cx.recovering(
    () => requiredInteger(cx, node.condition, 'the condition of a static assertion').value !== 0n,
    () => true,
  );
  if (!holds) cx.report('staticAssertion', node.condition, cx.tokens.text(node.message ?? node.condition));
}

function declareAll(
  cx: Context,
  { specifiers, declarators }: ast.Declaration,
  statements: Statement[],
): void {
  const base = recoveredSpecifiers(cx, specifiers, declarators.length === 0);
  if (declarators.length === 0) effective(cx, base.attributes, specifiers.types.length > 0 ? 'v' : 's');
  const macro = trailingMacro(cx, specifiers, declarators);
  if (macro !== null && !declarators[0].initializer) loseDefinedLayout(cx, specifiers, base.type, macro);
  for (const node of declarators) {
    const token = node.declarator.name ?? specifiers.start;
    if (macro !== null && !node.initializer) cx.unknowns.reportedNames.add(macro);
    else
      cx.recovering(
        () => declareOne(cx, specifiers, base, node, token, statements),
        (name) => {
          if (cx.body && node.initializer)
            statements.push(changeStatement(cx, unreadCode(cx, node.initializer, name)));
          declareUnknown(cx, token, specifiers.storage === 'typedef', name ?? cx.text(token));
        },
      );
  }
}

function declareOne(
  cx: Context,
  specifiers: ast.Specifiers,
  base: Base,
  node: ast.InitDeclarator,
  token: number,
  statements: Statement[],
): void {
  const { declarator, initializer } = node;
  const isTypedef = specifiers.storage === 'typedef';
  const value = isInferred(cx, specifiers) ? inferredValue(cx, node, token) : null;
  const ownBase = value ? { ...base, type: qualified(unqualified(value.type), base.type.qualifiers) } : base;
  let declared = readDeclarator(cx, ownBase, declarator, isTypedef ? 'd' : 'v');
  const macro = unreadMacro(declared.written);
  if (macro !== null) loseDefinedLayout(cx, specifiers, base.type, macro);
  const isFunction = !isTypedef && declared.type.kind === 'function';
  if (!isFunction) declared = withType(declared, certainType(cx, specifiers, declared, token));
  if (initializer && (isTypedef || isFunction))
    cx.reject(
      'invalidType',
      token,
      `'${cx.text(token)}' is not a variable, so it cannot have an initializer`,
    );
  if (isTypedef) return declareTypedef(cx, declared, token);
  if (isFunction) return void declareFunction(cx, specifiers, declarator, declared, false);
  if (initializer || (cx.body && specifiers.storage !== 'extern'))
    declared = withType(declared, completed(cx, declared.type, token));
  const variable = declareVariable(cx, specifiers, base, declared, token);
  if (declarator.asmLabel) {
    historyOf(cx, variable).asmLabel = stringText(cx, declarator.asmLabel);
    variable.hasAsmLabel = true;
  }
  if (value) variable.initializer = initializerFromValue(cx, variable.type, value);
  else if (initializer) initialise(cx, variable, initializer, token);
  finishVariable(cx, variable, specifiers, declared, token);
  if (variable.storage === 'automatic') statements.push({ kind: 'declare', variable });
  // The macro may be `static`, `extern` or `weak`, so the initializer need not give the value.
  if (macro !== null && variable.storage === 'static') markReplaceable(variable);
  else if (macro !== null)
    statements.push(changeStatement(cx, unreadCode(cx, { start: token, end: token + 1 }, macro)));
}

function withType(declared: Declared, type: Type): Declared {
  return type === declared.type ? declared : { ...declared, type };
}

function inferredValue(cx: Context, { initializer }: ast.InitDeclarator, token: number): Expression {
  return initializer && initializer.kind !== 'list'
    ? valueOf(cx, initializer)
    : cx.reject('needsInitializer', token, cx.text(token));
}

function declareTypedef(cx: Context, { type, written, attributes }: Declared, token: number): void {
  const name = cx.text(token);
  const known = cx.lookUpHere(cx.spelling(token));
  if (known && known.kind !== 'typedef') cx.reject('differentKind', token, name);
  if (known && unknownWithin(type) !== null) return;
  if (
    known &&
    !areCompatible(known.type, type) &&
    !cx.predefinedTypes.has(known) &&
    unknownWithin(known.type) === null
  )
    cx.reject('conflictingTypes', token, name, type, { ...known.type, alias: null });
  if (type.kind === 'record') {
    if (type.record.tag === null) type.record.typedefName ??= name;
    const transparent = findAttribute(attributes, 'transparent_union');
    if (transparent)
      type.record.attributes = concatenated(type.record.attributes ?? NO_ATTRIBUTES, [transparent]);
  }
  const alignBytes = largerAlignment(requestedAlignment(cx, attributes), known?.type.alignBytes ?? null);
  const named = aliased(alignBytes === null ? type : { ...type, alignBytes }, name);
  const binding: Typedef = known ? Object.assign(known, { type: named }) : { kind: 'typedef', type: named };
  cx.scope.bind(cx.spelling(token), binding);
  noteDeclaration(cx, 'typedef', token, type, written, binding);
}

function declareVariable(
  cx: Context,
  specifiers: ast.Specifiers,
  base: Base,
  { type, attributes: own }: Declared,
  token: number,
): Variable {
  const name = cx.text(token);
  const spelling = cx.spelling(token);
  const { storage } = specifiers;
  const attributes: readonly Attribute[] =
    base.alignBytes === null ? own : [...own, impliedAttribute('aligned', token, [BigInt(base.alignBytes)])];
  const here = cx.lookUpHere(spelling);
  const hasLinkage = cx.scope === cx.fileScope || storage === 'extern';
  if (here && (here.kind !== 'variable' || !hasLinkage || here.linkage === 'none'))
    cx.reject(here.kind === 'variable' ? 'redefinition' : 'differentKind', token, name);
  let variable: Variable;
  if (hasLinkage)
    variable = linkedVariable(
      cx,
      token,
      type,
      attributes,
      storage === 'static' || specifiers.isConstexpr ? 'internal' : 'external',
    );
  else if (storage === 'static' || specifiers.isThreadLocal)
    variable = staticVariable(name, 'none', type, attributes, token);
  else variable = automaticVariable(name, type, attributes, token);
  if (storage !== 'extern') variable.isDefined = true;
  cx.scope.bind(spelling, variable);
  return variable;
}

function staticVariable(
  name: string,
  linkage: Linkage,
  type: Type,
  attributes: readonly Attribute[],
  token: number,
): Variable {
  return {
    kind: 'variable',
    name,
    storage: 'static',
    linkage,
    type,
    attributes,
    initializer: null,
    isDefined: false,
    mayChange: false,
    token,
  };
}

function linkedVariable(
  cx: Context,
  token: number,
  type: Type,
  attributes: readonly Attribute[],
  linkage: Linkage,
): Variable {
  const spelling = cx.spelling(token);
  cx.waiting.wakeName(spelling);
  const known = cx.linked.get(spelling);
  if (!known) {
    const variable = staticVariable(cx.text(token), linkage, type, attributes, token);
    cx.linked.set(spelling, variable);
    return variable;
  }
  if (known.kind !== 'variable') return cx.reject('differentKind', token, cx.text(token));
  if (areCompatible(known.type, type)) known.type = compositeType(known.type, type);
  else if (unknownWithin(known.type) !== null) known.type = type;
  else if (unknownWithin(type) === null) cx.reject('conflictingTypes', token, known.name, type, known.type);
  known.attributes = withInherited(attributes, known.attributes);
  if (!known.isDefined) known.token = token;
  return known;
}

function initialise(cx: Context, variable: Variable, node: ast.Initializer, token: number): void {
  if (variable.initializer) cx.reject('redefinition', token, variable.name);
  const { type, initializer } = readInitializer(cx, variable.type, node);
  variable.type = type;
  variable.initializer = initializer;
  variable.isDefined = true;
  variable.token = token;
}

function finishVariable(
  cx: Context,
  variable: Variable,
  specifiers: ast.Specifiers,
  { written, attributes }: Declared,
  token: number,
): void {
  if (variable.linkage === 'none' && !isComplete(variable.type))
    cx.reject('incomplete', token, `'${variable.name}'`, variable.type);
  if (specifiers.isConstexpr) cx.constexprs.add(variable);
  requestedAlignment(cx, attributes);
  exposeNamedByAttributes(cx, attributes);
  // A cleanup function is handed the variable's address, and an alias shares its bytes with another name.
  if (attributes.some(({ name }) => name === 'cleanup' || name === 'alias' || name === 'weakref'))
    variable.mayChange = true;
  if (variable.storage === 'static') {
    if (cx.body) cx.exposureCount++;
    // The header's own functions may change it, and their bodies are typed only on demand.
    if (cx.tokens.inSystemHeader(token)) variable.mayChange = true;
    else {
      cx.variables.add(variable);
      cx.staticDeclarationCount++;
    }
  }
  if (variable.linkage !== 'none' || written.length > 0)
    noteDeclaration(cx, 'variable', token, variable.type, written, variable, variable);
}
