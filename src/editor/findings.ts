// Findings in the protocol's terms: diagnostics, and the quick fixes that go with them.

import type { CodeAction, Diagnostic, TextEdit } from 'vscode-languageserver';
import type { Edit } from '../fortify/checked-call.js';
import { messageLines } from '../report/check/annotations.js';
import { endOf } from '../report/check/report.js';
import type { Finding } from '../report/check/report.js';
import { FINDING_CODES } from '../report/codes/findings.js';
import { otherRemarks } from '../report/diagnostics.js';
import { indexBy } from '../source/groups.js';
import type { Texts } from './texts.js';

const SEVERITIES = { error: 1, warning: 2, note: 3 } as const;
const ABOUT_COMMENTS = ['unused-ignore', 'bad-ignore'];

/** A compiler's language server runs beside this one, and reports what is wrong with the C itself. */
export function isOurs({ call, code }: Finding): boolean {
  return call !== undefined || Object.hasOwn(FINDING_CODES, code);
}

export function diagnosticOf(finding: Finding, texts: Texts): Diagnostic {
  const { file, code, severity, call, excerpt, witness } = finding;
  return {
    range: call || excerpt ? texts.range(file, finding, endOf(finding)) : texts.wordRange(file, finding),
    severity: SEVERITIES[severity],
    code,
    source: 'objsize',
    message: messageLines(finding).join('\n'),
    relatedInformation: [...(witness?.path ?? []), ...otherRemarks(finding)]
      .filter((remark) => !remark.file.startsWith('<'))
      .map((remark) => ({
        location: { uri: texts.uriOf(remark.file), range: texts.wordRange(remark.file, remark) },
        message: remark.message,
      })),
  };
}

export function actionsFor(finding: Finding, texts: Texts): CodeAction[] {
  const action = (title: string, edits: readonly Edit[], isPreferred: boolean): CodeAction => {
    const changes = [...indexBy(edits, ({ file }) => texts.uriOf(file))].map(
      ([uri, own]) => [uri, own.map((edit) => textEditOf(edit, texts))] as const,
    );
    const diagnostics = [diagnosticOf(finding, texts)];
    return {
      title,
      kind: 'quickfix',
      diagnostics,
      isPreferred,
      edit: { changes: Object.fromEntries(changes) },
    };
  };
  const cures = (finding.fixes ?? []).map(({ description, edits }, index) =>
    action(description, edits, index === 0),
  );
  if (!isOurs(finding) || ABOUT_COMMENTS.includes(finding.code)) return cures;
  return [...cures, action(`ignore this ${finding.code}, with a reason`, [ignoring(finding, texts)], false)];
}

/** The protocol cannot ask for the reason, so the comment has a place for it. Every C standard takes this form. */
function ignoring({ file, line, code }: Finding, texts: Texts): Edit {
  const [indent] = /^[ \t]*/.exec(texts.line(file, line))!;
  const text = `${indent}/* objsize-ignore[${code}]: TODO say why this is right */\n`;
  return { file, line, column: 1, endLine: line, endColumn: 1, text };
}

function textEditOf(edit: Edit, texts: Texts): TextEdit {
  const { file, endLine, endColumn, text } = edit;
  return {
    range: texts.range(file, edit, { line: endLine, column: endColumn }),
    newText: text.replaceAll('\n', texts.lineEndOf(file)),
  };
}
