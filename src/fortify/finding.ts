// All that is known of one call, from which its words, its advice and its cures are made.
import type { Call } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { CheckedCall } from './checked-call.js';
import type { Build, Prediction } from './outcome.js';
import type { Judgement } from './verdict.js';

export interface Finding {
  readonly unit: Unit;
  readonly name: string;
  readonly call: Call;
  readonly build: Build;
  readonly judgement: Judgement;
  /** Every way of reaching the call. */
  readonly judgements: readonly Judgement[];
  readonly prediction: Prediction;
  readonly severity: CheckedCall['severity'];
}
