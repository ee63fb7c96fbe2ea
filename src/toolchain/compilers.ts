// The compilers whose answers can be predicted.

import type { Compiler } from '../target/dialect.js';
import { CLANG } from './clang.js';
import { GCC } from './gcc.js';
import type { Policy } from './policy.js';

export const POLICIES: Readonly<Record<Compiler, Policy>> = { gcc: GCC, clang: CLANG };
