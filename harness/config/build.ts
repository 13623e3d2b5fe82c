/** Puts a folder in place of `{build}`. The stored config keeps the placeholder, so that all commits have the same one. */

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import { BUILD } from '../techniques/adapters/command-declaration.js';
import type { LoadedConfig } from './load.js';
import type { EngineEntry } from './schema.js';

export function usesBuild(entry: string | EngineEntry): boolean {
  if (typeof entry === 'string') return false;
  return [entry.module ?? '', ...(entry.command ?? [])].some((word) => word.includes(BUILD));
}

export function inBuild(entry: EngineEntry, { config, buildFolder }: LoadedConfig): EngineEntry {
  const { module, command, version } = entry;
  const versionWords = Array.isArray(version) ? version : [];
  if (!usesBuild(entry) && !versionWords.some((word) => word.includes(BUILD))) return entry;
  if (!config.build)
    throw new InputError(`${BUILD} stands for nothing without "build"; add "build: { command: [make] }"`);
  const folder = buildFolder ?? checkoutAround(config.build.repository);
  const filled = (word: string): string => word.split(BUILD).join(folder);
  const program = module ?? command?.[0] ?? '';
  if (buildFolder === undefined && program.includes(BUILD) && !existsSync(filled(program))) {
    throw new InputError(`there is no ${filled(program)}; build the checkout first, which bmcbench never does for you`);
  }
  return {
    ...entry,
    ...(module && { module: filled(module) }),
    ...(command && { command: command.map(filled) }),
    ...(versionWords.length > 0 && { version: versionWords.map(filled) }),
  };
}

function checkoutAround(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
  }
  return start;
}
