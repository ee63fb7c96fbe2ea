// A call's figures in words, for the page and for hovers.

import type { CheckedCall, Outcome } from '../../fortify/checked-call.js';
import { counted } from '../wording.js';
import { toolchainText } from './report.js';

const OUTCOMES: Readonly<Record<Outcome, string>> = {
  passes: 'lets it pass',
  aborts: 'aborts',
  checks: 'checks it at run time',
  unchecked: 'does not check it',
};

export function needText({ min, max }: CheckedCall['needs']): string {
  if (max === null) return min ? `${counted(min, 'byte')} or more` : 'unknown';
  return `${min === max ? '' : `${min ?? 0} to `}${counted(max, 'byte')}`;
}

export function buildText(fortify: CheckedCall['fortify']): string {
  const limit = fortify.limit === null ? '' : `, with a limit of ${counted(fortify.limit, 'byte')}`;
  return `${toolchainText(fortify)} ${OUTCOMES[fortify.outcome]}${limit}`;
}
