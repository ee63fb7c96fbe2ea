// Where a program's inputs come from: its entry function, and how the harness calls that.

export interface Input {
  kind: 'number' | 'flag' | 'text' | 'stream' | 'colon';
  /** Null for an input that is no variable. */
  variable: { type: string; name: string } | null;
}

type Variable = { type: string; name: string; index: number; isText: boolean };
type Origin = (inputs: Input[], body: string) => { entry: string; call: string };

function variables(inputs: Input[]): Variable[] {
  return inputs.flatMap(({ kind, variable }, index) =>
    variable ? [{ ...variable, index, isText: kind === 'text' }] : [],
  );
}

const opaque = ({ index, isText }: Variable) => `input_${isText ? 'text' : 'number'}(${index})`;
const argument = ({ index }: Variable) => `argv[${index + 1}]`;

function parsed({ type, name, isText }: Variable, text: string) {
  if (isText) return `${type} ${name} = ${text};`;
  if (type === 'int') return `int ${name} = atoi(${text});`;
  return `${type} ${name} = ${/unsigned|^size_t/.test(type) ? 'strtoul' : 'strtol'}(${text}, NULL, 10);`;
}

function inMain(define: (variable: Variable) => string): Origin {
  return (inputs, body) => ({
    entry: `int $main(int argc, char **argv) { if (argc <= ${inputs.length}) return 1;
      ${variables(inputs).map(define).join(' ')} ${body.replaceAll('return;', 'return 1;')} return 0; }`,
    call: `$main(${inputs.length + 1}, arguments)`,
  });
}

export const ORIGINS: Record<string, Origin> = {
  parameters(inputs, body) {
    const parameters = variables(inputs).map(({ type, name }) => `${type} ${name}`);
    return {
      entry: `void $entry(${parameters.join(', ') || 'void'}) { ${body} }`,
      call: `$entry(${variables(inputs).map(opaque).join(', ')})`,
    };
  },
  arguments: inMain((variable) => parsed(variable, argument(variable))),
  environment: inMain((variable) => {
    const text = `${variable.name}_text`;
    return `const char *${text} = getenv("INPUT_${String.fromCharCode(65 + variable.index)}");
      if (!${text}) return 1; ${parsed(variable, text)}`;
  }),
  descriptors: inMain((variable) => {
    const { type, name, index, isText } = variable;
    if (isText) return parsed(variable, argument(variable));
    return `${type} ${name}; if (read(${3 + index}, &${name}, sizeof ${name}) != sizeof ${name}) return 1;`;
  }),
  'unknown-functions': inMain((variable) => `${variable.type} ${variable.name} = ${opaque(variable)};`),
};
