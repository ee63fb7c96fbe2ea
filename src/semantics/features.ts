// Answers `__has_attribute`, `__has_builtin` and their kin for the preprocessor. An unknown name gives 0.

import type { AttributeSyntax, FeatureTests } from '../preprocess/tokens.js';
import type { Compiler, Dialect } from '../target/dialect.js';
import { predates } from '../target/gcc-releases.js';
import type { Target } from '../target/target.js';
import { ATTRIBUTES, plainName, ruleFor } from './attributes/table.js';
import type { AttributeRule } from './attributes/table.js';
import { isBuiltin } from './builtins/builtins.js';

/** Each with the standard that made it a feature. Before that it is an extension. */
const FEATURES = new Map([
  ['has_attribute_syntax', 0],
  ['attribute_unused_on_fields', 0],
  ['attribute_overloadable', 0],
  ['attribute_deprecated_with_message', 0],
  ['attribute_unavailable_with_message', 0],
  ['enumerator_attributes', 0],
  ['c_alignas', 2011],
  ['c_alignof', 2011],
  ['c_atomic', 2011],
  ['c_generic_selections', 2011],
  ['c_static_assert', 2011],
  ['c_thread_local', 2011],
  ['c_attributes', 2023],
  ['c_fixed_enum', 2023],
  ['overloadable_unmarked', Infinity],
  ['gnu_asm', Infinity],
  ['gnu_asm_goto_with_outputs', Infinity],
  ['statement_attributes_with_gnu_syntax', Infinity],
]);

/** Builtins that only the other compiler admits to. We read them under either. */
const LACKING: Readonly<Record<Compiler, RegExp>> = {
  gcc: /^__builtin_(bitreverse\d+|rotate(left|right)\d+|assume|unpredictable|complex|tgmath|mem(cpy|set)_inline|debugtrap|bit_cast|nontemporal_load|preserve_access_index)$/,
  clang:
    /^__builtin_(has_attribute|clear_padding|speculation_safe_value|assoc_barrier|shuffle|va_arg_pack(_len)?|tgmath|c23_va_start|(clrsb|ffs|parity)g)$/,
};

export function featureTests(target: Target, dialect: Dialect): FeatureTests {
  const find = (written: string, syntax: AttributeSyntax | null): AttributeRule | undefined => {
    const [name, scope = null] = written
      .split('::')
      .map((part) => plainName(part.trim()))
      .reverse();
    const rule =
      syntax === null && scope === null ? ATTRIBUTES.get(name) : ruleFor(name, scope, syntax ?? 'c23');
    const isForeign = syntax === null && target.system !== 'windows' && isWindowsOnly(rule);
    const isLacking = predates(dialect, name) || (rule?.onlyFor ?? dialect.compiler) !== dialect.compiler;
    return isForeign || isLacking ? undefined : rule;
  };
  return {
    hasAttribute: (name, syntax) => find(name, syntax) !== undefined,
    cAttributeVersion: (name) =>
      name.includes('::') ? Number(find(name, 'c23') !== undefined) : (find(name, 'c23')?.version ?? 0),
    hasBuiltin: (name) =>
      isBuiltin(name) && !predates(dialect, name) && !LACKING[dialect.compiler].test(name),
    hasFeature: (name) => (FEATURES.get(plainName(name)) ?? Infinity) <= dialect.standardYear,
    hasExtension: (name) => FEATURES.has(plainName(name)),
  };
}

function isWindowsOnly(rule: AttributeRule | undefined): boolean {
  return (
    rule !== undefined &&
    (rule.syntaxes.every((syntax) => syntax === 'declspec') || /^(dll|selectany)/.test(rule.name))
  );
}
