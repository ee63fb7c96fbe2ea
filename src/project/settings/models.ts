// The models that a user declares. They have the form of every other model.

import { isAmount } from '../../models/amounts.js';
import type { Result, FunctionModel } from '../../models/model.js';
import { UsageError } from '../usage-error.js';
import { listOf, objectOf, oneOf, text, trueOrFalse, wholeNumber, converted, type Kind } from './kinds.js';

const parameter = wholeNumber(1, 127);

const amount = converted(text, (written) => {
  if (isAmount(written)) return written;
  throw new UsageError(
    `"${written}" is no amount; write a sum of products, such as "$1 * $2 + 1" or "strlen($1) + 1"`,
  );
});

// prettier-ignore
const requirement = objectOf({
  parameter: [parameter, 'The pointer, counting from 1.'],
  bytes: [amount, 'How many bytes must lie behind it.'],
  access: [oneOf(['read', 'write']), 'The default is write.'],
  isLimit: [trueOrFalse, 'The amount is a limit that the caller states, and fewer bytes may be touched.'],
}, ['parameter', 'bytes']);

// prettier-ignore
const anyResult = objectOf({
  kind: [oneOf(['block', 'integer', 'string', 'record', 'never']), 'What is given back.'],
  bytes: [amount, "A block's size."],
  isZeroed: [trueOrFalse, 'The block is all zeros.'],
  neverFails: [trueOrFalse, 'The block is never null.'],
  length: [amount, 'The length of the string in the block.'],
  min: [amount, "An integer's least value."],
  max: [amount, "An integer's greatest value."],
  maxLength: [wholeNumber(0, 2 ** 31), "A string's greatest length."],
  outside: [text, 'For outside data, what messages call it, such as "a name from the network".'],
}, ['kind']);

const result = converted(anyResult, ({ kind, bytes, outside, ...rest }): Result => {
  if (kind === 'block' && bytes !== undefined) return { ...rest, kind, bytes };
  if (kind === 'record' && outside !== undefined) return { kind, outside };
  if (kind === 'block' || kind === 'record')
    throw new UsageError(`a ${kind} needs the key "${kind === 'block' ? 'bytes' : 'outside'}"`);
  return kind === 'never' ? { kind } : { ...rest, kind, outside };
});

// prettier-ignore
export const MODEL_KIND: Kind<FunctionModel> = objectOf({
  requires: [listOf(requirement), 'What it needs of each buffer.'],
  returns: [result, 'Its result.'],
  stores: [listOf(objectOf({ parameter: [parameter, 'The out-parameter.'], value: [result, 'What is stored there.'] }, ['parameter', 'value'])), 'What it stores through out-parameters.'],
  changes: [listOf(parameter), 'It keeps no pointer, and changes only what these parameters point to. The default is anything.'],
  frees: [parameter, 'The parameter whose block is gone afterwards.'],
});
