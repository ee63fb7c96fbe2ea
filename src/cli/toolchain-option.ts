// `--toolchain`, which names the toolchains that `size` and `coverage` compare.

import { Option } from 'commander';
import type { ToolchainChoice } from '../fortify/coverage.js';
import { knownToolchains } from '../project/toolchain/names.js';

export interface ToolchainOption {
  readonly toolchain?: readonly ToolchainChoice[];
}

export function toolchainOption(example: string): Option {
  return new Option('--toolchain <names>', `compare these, such as ${example}; may repeat`).argParser(
    (list, earlier: ToolchainChoice[] = []) => [...earlier, ...knownToolchains(list)],
  );
}
