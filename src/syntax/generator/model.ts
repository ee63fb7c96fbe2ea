// Reads an Ohm grammar as a grammar over tokens. Each lexical rule or terminal that a syntactic rule uses
// becomes a set of token codes, and cases are put back into the rules that they were written in.

import * as ohm from 'ohm-js';

/** The codes of tokens that have no fixed spelling. Keywords and punctuators follow them. */
export const OPEN_CODES = ['unclassified', 'end', 'stray', 'identifier', 'number', 'character', 'string'];

export type Item =
  | TokenItem
  | { readonly kind: 'rule'; readonly name: string }
  | { readonly kind: 'group'; readonly alternatives: readonly Alternative[] }
  | { readonly kind: 'optional' | 'many' | 'some' | 'not' | 'lookahead'; readonly item: Item }
  | { readonly kind: 'list'; readonly item: Item; readonly separator: Item; readonly mayBeEmpty: boolean };

export interface TokenItem {
  readonly kind: 'token';
  readonly codes: readonly number[];
  /** What the scope must say of an identifier, if anything. */
  readonly isTypedef: boolean | null;
  /** A token written in place has no value, as its rule knows what it is. A named one gives its index. */
  readonly hasValue: boolean;
  readonly description: string;
}

export interface Alternative {
  readonly items: readonly Item[];
  /** The case's name, or the rule's if it has a single alternative. */
  readonly action: string | null;
}

export interface Rule {
  readonly name: string;
  readonly description: string | null;
  readonly alternatives: readonly Alternative[];
}

export interface Model {
  readonly rules: ReadonlyMap<string, Rule>;
  /** Indexed by token code. */
  readonly spellings: readonly string[];
}

const { pexprs } = ohm;

// Ohm's own declarations leave out the fields of its parsing expressions.
declare module 'ohm-js' {
  interface Terminal {
    readonly obj: string;
  }
  interface Apply {
    readonly ruleName: string;
    readonly args: readonly PExpr[];
  }
  interface Iter {
    readonly expr: PExpr;
  }
  interface Not {
    readonly expr: PExpr;
  }
  interface Lookahead {
    readonly expr: PExpr;
  }
}

export function readModel(source: string): Model {
  return new ModelReader(ohm.grammar(source)).read();
}

class ModelReader {
  private readonly spellings = [...OPEN_CODES];
  private readonly keywords: string[];

  constructor(private readonly grammar: ohm.Grammar) {
    this.keywords = this.spellingsOf(grammar.rules.keyword.body);
    for (const keyword of this.keywords) this.codeOf(keyword);
  }

  read(): Model {
    const names = Object.keys(this.grammar.rules).filter((name) => /^[A-Z][^_]*$/.test(name));
    // Twice, since `anyToken` needs every punctuator to have its code.
    names.forEach((name) => this.rule(name));
    return { rules: new Map(names.map((name) => [name, this.rule(name)])), spellings: this.spellings };
  }

  private rule(name: string): Rule {
    const { body, description, source } = this.grammar.rules[name];
    const isDescribed = new RegExp(`^${name}\\s*\\(`).test(source.contents);
    const alternatives =
      body instanceof pexprs.Alt
        ? body.terms.map((term) => this.ruleCase(name, term))
        : [{ items: this.sequence(body), action: name[0].toLowerCase() + name.slice(1) }];
    return { name, description: isDescribed ? description : null, alternatives };
  }

  private ruleCase(ruleName: string, term: ohm.PExpr): Alternative {
    if (term instanceof pexprs.Apply && term.ruleName.startsWith(`${ruleName}_`)) {
      const items = this.sequence(this.grammar.rules[term.ruleName].body);
      return { items, action: term.ruleName.slice(ruleName.length + 1) };
    }
    return { items: this.sequence(term), action: null };
  }

  private sequence(expression: ohm.PExpr): Item[] {
    return (expression instanceof pexprs.Seq ? expression.factors : [expression]).map((part) =>
      this.item(part),
    );
  }

  private item(expression: ohm.PExpr): Item {
    if (expression instanceof pexprs.Terminal) return this.fixedToken([expression.obj], false);
    if (expression instanceof pexprs.Apply) return this.application(expression);
    if (expression instanceof pexprs.Opt) return { kind: 'optional', item: this.item(expression.expr) };
    if (expression instanceof pexprs.Star) return { kind: 'many', item: this.item(expression.expr) };
    if (expression instanceof pexprs.Plus) return { kind: 'some', item: this.item(expression.expr) };
    if (expression instanceof pexprs.Not) return { kind: 'not', item: this.item(expression.expr) };
    if (expression instanceof pexprs.Lookahead)
      return { kind: 'lookahead', item: this.item(expression.expr) };
    if (!(expression instanceof pexprs.Alt || expression instanceof pexprs.Seq))
      throw new Error(`${String(expression)} has no meaning over tokens`);
    const terms = expression instanceof pexprs.Alt ? expression.terms : [expression];
    return {
      kind: 'group',
      alternatives: terms.map((term) => ({ items: this.sequence(term), action: null })),
    };
  }

  private application(application: InstanceType<typeof pexprs.Apply>): Item {
    const { ruleName, args } = application;
    if (ruleName === 'ListOf' || ruleName === 'NonemptyListOf')
      return {
        kind: 'list',
        item: this.item(args[0]),
        separator: this.item(args[1]),
        mayBeEmpty: ruleName === 'ListOf',
      };
    if (/^[A-Z]/.test(ruleName)) return { kind: 'rule', name: ruleName };
    const codes = this.openCodes(ruleName);
    if (!codes) return this.fixedToken(this.spellingsOf(application), args.length === 0);
    const isTypedef = ruleName === 'typedefName' ? true : ruleName === 'variableName' ? false : null;
    return {
      kind: 'token',
      codes,
      isTypedef,
      hasValue: true,
      description: this.grammar.rules[ruleName].description,
    };
  }

  private openCodes(ruleName: string): number[] | null {
    const identifier = OPEN_CODES.indexOf('identifier');
    if (OPEN_CODES.includes(ruleName)) return [OPEN_CODES.indexOf(ruleName)];
    if (ruleName === 'typedefName' || ruleName === 'variableName') return [identifier];
    if (ruleName === 'anyWord') return [identifier, ...this.keywords.map((keyword) => this.codeOf(keyword))];
    if (ruleName === 'anyToken') return [...this.spellings.keys()].slice(OPEN_CODES.indexOf('stray'));
    return null;
  }

  private fixedToken(spellings: string[], hasValue: boolean): TokenItem {
    const unreserved = spellings.find((text) => /^\w/.test(text) && !this.keywords.includes(text));
    if (unreserved) throw new Error(`'${unreserved}' is missing from the keyword rule`);
    const codes = spellings.map((text) => this.codeOf(text));
    return { kind: 'token', codes, isTypedef: null, hasValue, description: `'${spellings[0]}'` };
  }

  /** The spellings that a lexical rule made of `word` and `sign` accepts. */
  private spellingsOf(expression: ohm.PExpr): string[] {
    if (expression instanceof pexprs.Terminal) return [expression.obj];
    if (expression instanceof pexprs.Alt) return expression.terms.flatMap((term) => this.spellingsOf(term));
    if (!(expression instanceof pexprs.Apply))
      throw new Error(`${String(expression)} is not a set of tokens`);
    if (expression.args.length === 0) return this.spellingsOf(this.grammar.rules[expression.ruleName].body);
    const spellings = this.spellingsOf(expression.args[0]);
    const hidden = spellings.find((text, index) =>
      spellings.slice(0, index).some((earlier) => text.startsWith(earlier)),
    );
    if (hidden) throw new Error(`'${hidden}' stands after a prefix of it, so Ohm would never match it`);
    return spellings;
  }

  private codeOf(spelling: string): number {
    const code = this.spellings.indexOf(spelling, OPEN_CODES.length);
    return code >= 0 ? code : this.spellings.push(spelling) - 1;
  }
}
