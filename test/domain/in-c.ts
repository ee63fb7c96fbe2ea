// The language of programs.ts as C, so that its concrete runs can test the interpreter too.

import {
  BUFFER_BYTES,
  FIRST_TEXT,
  IS_SIGNED,
  type Operand,
  type Run,
  type Step,
  type Test,
} from './programs.js';

const BUFFERS = ['first', 'second'];
const typeOf = (variable: number) => (IS_SIGNED[variable] ? 'signed char' : 'unsigned char');
const operand = (value: Operand) => (typeof value === 'bigint' ? `${value}` : `x${value}`);
const test = ({ left, relation, right }: Test) => `x${left} ${relation} ${operand(right)}`;

function statement(step: Step): string {
  switch (step.kind) {
    case 'operate': {
      const [left, right] = [step.left, step.right].map((each) => `(${typeOf(step.to)})${operand(each)}`);
      return `x${step.to} = ${left} ${step.operator} ${right};`;
    }
    case 'minimum': {
      const [left, right] = [step.left, step.right].map(operand);
      return `x${step.to} = ${left} < ${right} ? ${left} : ${right};`;
    }
    case 'load':
      return `x${step.to} = *p;`;
    case 'measure':
      return `x${step.to} = strlen((char *)p);`;
    case 'point':
      return `p = ${BUFFERS[step.buffer]} + ${step.offset};`;
    case 'move':
      return `p += ${operand(step.value)};`;
    case 'store':
      return `*p = ${operand(step.value)};`;
    case 'fill':
      return `memset(p, ${step.isZero ? 0 : 9}, ${operand(step.count)});`;
    case 'copy':
      return `memmove(p, ${BUFFERS[step.buffer]}, ${operand(step.count)});`;
    case 'call':
      return 'change_kept();';
    case 'if':
      return `if (${test(step.test)}) { ${statements(step.yes)} } else { ${statements(step.no)} }`;
    case 'while':
      return `while (${test(step.test)}) { ${statements(step.body)} }`;
  }
}

const statements = (steps: Step[]) => steps.map(statement).join(' ');

/** A condition that holds at the end of the run. */
function describe({ variables, buffers, pointer }: Run) {
  const lengths = buffers.flatMap((bytes, index) =>
    bytes.includes(0n) ? [`strlen((char *)${BUFFERS[index]}) == ${bytes.indexOf(0n)}`] : [],
  );
  const bytes = buffers.flatMap((all, index) => all.map((byte, at) => `${BUFFERS[index]}[${at}] == ${byte}`));
  const place = `p == ${BUFFERS[pointer.buffer]} + ${pointer.offset}`;
  return [...variables.map((value, index) => `x${index} == ${value}`), place, ...lengths, ...bytes].join(
    ' && ',
  );
}

/** Each run ends in a call of `bzero` that overflows, so none of those calls may be called safe. */
export function withFaultAfter(steps: Step[], runs: Run[]) {
  return `typedef unsigned long size_t;
size_t strlen(const char *);
void *memset(void *, int, size_t), *memmove(void *, const void *, size_t), bzero(void *, size_t);
void keep(void *), change_kept(void);
void f(${typeOf(0)} x0, ${typeOf(1)} x1, const void *noise) {
  ${typeOf(2)} x2 = 0; ${typeOf(3)} x3 = 0;
  unsigned char first[${BUFFER_BYTES}], second[${BUFFER_BYTES}], *p = first, small[1];
  memmove(first, noise, sizeof first); ${[...FIRST_TEXT, 0].map((byte, at) => `first[${at}] = ${byte};`).join(' ')}
  keep(second);
  ${statements(steps)}
  ${runs.map((run) => `if (${describe(run)}) { bzero(small, 2); return; }`).join('\n  ')}
}
`;
}
