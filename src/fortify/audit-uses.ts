// What depends on a trailing array's bound, and so would change or stop compiling without it.

import type { Expression, Statement } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { forEachChild, forEachOperand } from '../interpreter/operands.js';
import type { Remark } from '../source/diagnostic.js';
import { innermostElement } from '../types/relations.js';
import type { Field, RecordDefinition, Type } from '../types/type.js';

const TYPE_OPERATORS = /^(sizeof|_Countof|(__)?typeof(_unqual)?(__)?)$/;

export interface Dependents {
  readonly sizeofUses: readonly Remark[];
  /** Objects, members, copies and pointer arithmetic that rely on the struct's size. */
  readonly obstacles: readonly Remark[];
}

class Search {
  private readonly found: Map<RecordDefinition, { sizeofUses: Remark[]; obstacles: Remark[] }>;

  constructor(
    private readonly unit: Unit,
    private readonly fields: readonly Field[],
  ) {
    this.found = new Map(fields.map(({ owner }) => [owner, { sizeofUses: [], obstacles: [] }]));
  }

  private note(
    list: keyof Dependents,
    record: RecordDefinition | null,
    token: number,
    message: string,
  ): void {
    if (record) this.found.get(record)?.[list].push({ ...this.unit.tokens.position(token), message });
  }

  private obstacle(type: Type, token: number, message: string): void {
    this.note('obstacles', recordIn(type), token, message);
  }

  private readonly expression = (expression: Expression): void => {
    const { kind, start, type } = expression;
    const pointer =
      kind === 'index' || kind === 'step'
        ? expression.pointer
        : kind === 'update'
          ? expression.target
          : kind === 'distance'
            ? expression.left
            : null;
    if (pointer?.type.kind === 'pointer')
      this.obstacle(pointer.type.pointee, start, 'pointer arithmetic steps by its size');
    if (kind === 'assign' || kind === 'call' || kind === 'compoundLiteral')
      this.obstacle(type, start, 'it is copied or made as a value');
    if (kind === 'call')
      for (const argument of expression.arguments)
        this.obstacle(argument.type, argument.start, 'it is passed by value');
    // As a pointer to bytes, the array's address no longer carries its bound.
    const isToBytes = kind === 'convert' && type.kind === 'pointer' && type.pointee.kind !== 'array';
    if (isToBytes && expression.operand.kind === 'address')
      return this.expression(expression.operand.operand);
    const whole =
      kind === 'address' && expression.operand.kind === 'member' ? expression.operand.field : null;
    if (whole && this.fields.includes(whole))
      this.note('obstacles', whole.owner, start, 'a pointer to the whole array has the bound in its type');
    if (kind === 'opaque') this.obstacle(type, start, 'it is copied or made as a value');
    if (kind === 'statements') this.statement(expression.body);
    forEachOperand(expression, this.expression);
  };

  private readonly statement = (statement: Statement): void => {
    if (statement.kind === 'declare')
      this.obstacle(
        statement.variable.type,
        statement.variable.token,
        `${statement.variable.name} is an object of it`,
      );
    if (statement.kind === 'return' && statement.value)
      this.obstacle(statement.value.type, statement.value.start, 'it is returned by value');
    forEachChild(statement, this.statement, this.expression);
  };

  /** `sizeof p->data` and `typeof(p->data)` are folded before the typed tree, so they are looked for among the tokens. */
  private measuredMembers(): void {
    const { tokens } = this.unit;
    const text = (index: number): string => tokens.spellings.text(tokens.ids[index]);
    for (let start = 0; start < tokens.count; start++) {
      if (!TYPE_OPERATORS.test(text(start))) continue;
      for (let index = start + 1, depth = 0; index < tokens.count; index++) {
        const token = text(index);
        if (token === '(' || token === '[') depth++;
        else if (token === ')' || token === ']') depth--;
        else if (depth === 0 && !/^([\w$]|->$|\.$)/.test(token)) break;
        if (depth < 0 || (depth === 0 && token === ')' && text(start) !== 'sizeof')) break;
        const isWholeMember = /^(->|\.)$/.test(text(index - 1)) && text(index + 1) !== '[';
        for (const { name, owner } of isWholeMember ? this.fields : [])
          if (name === token)
            this.note('sizeofUses', owner, start, `${text(start)} of a member named ${name}`);
      }
    }
  }

  run(): Dependents[] {
    const { unit } = this;
    for (const { type, token } of unit.sizeofUses)
      this.note('sizeofUses', recordIn(type), token, 'sizeof of the struct');
    this.measuredMembers();
    for (const { name, type, token, initializer } of unit.variables) {
      this.obstacle(type, token, `${name} is an object of it`);
      for (const { value } of initializer?.entries ?? []) this.expression(value);
    }
    for (const { fields } of unit.records(false))
      for (const { name, type, token } of fields ?? [])
        this.obstacle(
          type,
          token,
          `it is the type of ${name ? `the member ${name}` : 'an anonymous member'}`,
        );
    for (const { parameters, body } of unit.functions) {
      for (const { type, token } of parameters) this.obstacle(type, token, 'it is passed by value');
      this.statement(body);
    }
    for (const { owner, token, type } of this.fields) {
      if (!owner.fields?.slice(0, -1).some(({ name, widthBits }) => name !== null || widthBits === null))
        this.note('obstacles', owner, token, 'a flexible array cannot be the only member');
      if (unit.tokens.macroName(token) !== null || type.alias !== null)
        this.note('obstacles', owner, token, 'the bound is written in a macro or a typedef');
    }
    return this.fields.map(({ owner }) => this.found.get(owner) ?? { sizeofUses: [], obstacles: [] });
  }
}

function recordIn(type: Type): RecordDefinition | null {
  const element = innermostElement(type);
  return element.kind === 'record' ? element.record : null;
}

/** One entry for each field, in order. */
export function dependentsOf(unit: Unit, fields: readonly Field[]): Dependents[] {
  return fields.length === 0 ? [] : new Search(unit, fields).run();
}
