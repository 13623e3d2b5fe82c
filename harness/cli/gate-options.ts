/** What `regress` and `accept` share, so that both see the same findings. */
import type { Command } from 'commander';
import type { Run, Stored } from '../../results/records/records.js';
import type { GateOptions } from '../../results/regression/gate.js';
import { gateSettings } from '../../results/regression/settings.js';
import type { Store } from '../../results/store/store.js';
import { readConfig } from '../config/load.js';
import { findBaseline } from '../workflows/gate/baseline.js';
import { databaseOption } from './arguments.js';

export interface GateFlags {
  readonly db: string;
  readonly run?: string;
  readonly baseline?: string;
  readonly config?: string;
  readonly acrossSettings?: boolean;
}

export function addGateOptions(command: Command): Command {
  return command
    .option('--run <run>', 'the run to judge (default: the latest)')
    .option('--baseline <run>', 'compare with this run, or with this commit or branch through its merge base')
    .option('--config <file>', "take thresholds and mutes from this config (default: the run's own)")
    .option('--across-settings', 'also compare engines whose options were changed in the config, and name the option')
    .addOption(databaseOption());
}

export async function gateOptionsOf(
  store: Store,
  run: Stored<Run>,
  { baseline, config, acrossSettings }: GateFlags,
): Promise<GateOptions> {
  return {
    baseline: baseline === undefined ? undefined : await findBaseline(store, run, baseline),
    settings: config === undefined ? undefined : (readConfig(config).config.regress ?? gateSettings.parse({})),
    acrossSettings,
  };
}
