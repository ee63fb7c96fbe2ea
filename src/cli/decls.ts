// `objsize decls FILE [NAME…]`: each declaration with its type, symbol and attributes.

import type { Command } from 'commander';
import { renderDeclarations, reportDeclarations } from '../report/decls.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { formatOption, type Invocation } from './invocation.js';
import { adviceOnSpelling } from './name-advice.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('<file>', 'a C file or header, or - for the standard input')
    .argument('[names...]', 'the names to show, from any header too (default: all that the file declares)')
    .addOption(formatOption())
    .action((file: string, written: string[], { format }: { format: string }) => {
      const unit = invocation.read(file);
      const names = written.map((name) => name.replace(/^(struct|union|enum)\s+/, ''));
      const declarations = reportDeclarations(unit, names);
      const missing = names.filter((name) => !declarations.some((declaration) => declaration.name === name));
      invocation.answer({
        format,
        diagnostics: [
          ...unit.diagnostics,
          ...missing.map((name) => ({
            ...undeclared(invocation.source(file).path, name),
            help: adviceOnSpelling(name, unit),
          })),
        ],
        json: () => ({ declarations }),
        text: (style) => renderDeclarations(declarations, style),
      });
    });
}

function undeclared(file: string, name: string): Diagnostic {
  return {
    file,
    line: 1,
    column: 1,
    severity: 'error',
    code: 'undeclared',
    message: `'${name}' is not declared in this file or its headers`,
  };
}
