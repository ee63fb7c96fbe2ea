// objsize.json under the command line: its flags come first, and its options stand where none is given.

import type { Command } from 'commander';
import { joinOptions } from '../project/options.js';
import { SETTINGS_NAME, findSettings, loadSettings } from '../project/settings/find.js';
import type { Invocation } from './invocation.js';

export function addSettingsOptions(command: Command, invocation: Invocation): void {
  command
    .option('--settings <file>', `read this file in place of the nearest ${SETTINGS_NAME}`)
    .option('--no-settings', `read no ${SETTINGS_NAME}`)
    .hook('preAction', () => applySettings(command, invocation));
}

async function applySettings(command: Command, invocation: Invocation): Promise<void> {
  const { settings: file } = command.opts<{ settings?: string | false }>();
  if (file === false) return;
  const settings = await (file === undefined ? findSettings('.') : loadSettings(file));
  if (!settings) return;
  invocation.settings = settings;
  invocation.options = joinOptions(settings.options, invocation.options);
  for (const key of command.options.map((option) => option.attributeName()))
    if (key in settings.defaults && command.getOptionValueSource(key) !== 'cli')
      command.setOptionValueWithSource(key, settings.defaults[key], 'config');
}
