// Scratch repositories, which read none of the user's own settings.

import { spawnSync } from 'node:child_process';
import { findTool } from './tools.js';

export const git = findTool('git');

export const GIT_ENVIRONMENT = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

export function gitIn(folder: string, ...args: string[]) {
  const env = { ...process.env, ...GIT_ENVIRONMENT };
  const { status, stderr } = spawnSync('git', args, { cwd: folder, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`git ${args.join(' ')} failed:\n${stderr}`);
}

/** Makes the folder a repository, if it is none yet, and commits all that is in it. */
export function commitAll(folder: string) {
  gitIn(folder, 'init', '--quiet', '--initial-branch=main');
  gitIn(folder, 'add', '--all');
  gitIn(folder, 'commit', '--quiet', '--message=all');
}
