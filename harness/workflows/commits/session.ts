/** The instances, the workers and the clock that all comparisons of one command share. */
import type { Store } from '../../../results/store/store.js';
import type { LoadedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import { machineLabel } from '../../execute/environment.js';
import type { Site } from '../../execute/executor.js';
import { withLocalPool } from '../../execute/local.js';
import type { Pool } from '../../execute/pool.js';
import type { Checkout } from '../../git/checkout.js';
import { describeCheckout } from '../../git/checkout.js';
import type { JobSettings, PlannedInstance } from '../../job/job.js';
import { planInstances, settingsOf } from '../../plan/plan.js';
import type { Watching } from './watching.js';

export interface Session {
  readonly store: Store;
  readonly config: Config & { readonly machine: string };
  readonly settings: JobSettings;
  readonly instances: readonly PlannedInstance[];
  readonly pool: Pool;
  readonly site: Site;
  readonly checkout: Checkout;
  readonly watching: Watching;
  /** Wall seconds of measuring that are left. Builds cost none. */
  secondsLeft: number;
}

export interface SessionRequest {
  readonly store: Store;
  readonly loaded: LoadedConfig;
  readonly budget?: number;
  readonly watching: Watching;
}

/** Pairs always run on this machine, whatever executor the config names. Its speed cancels in them, and needs no calibration. */
export async function withSession<Value>(
  { store, loaded, budget = Infinity, watching }: SessionRequest,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const { signal, say } = watching;
  const config = { ...loaded.config, machine: machineLabel(loaded.config), executor: 'local' as const };
  const checkout = await describeCheckout(config.build?.repository);
  const sites: Site[] = [];
  return withLocalPool(
    { config, signal, say, onSite: (site) => sites.push(site), calibrates: false },
    Infinity,
    async (pool) => {
      const instances = await planInstances(loaded, pool, say);
      signal.throwIfAborted();
      const settings = settingsOf(config, loaded.file);
      return work({
        store,
        config,
        settings,
        instances,
        pool,
        site: sites[0],
        checkout,
        watching,
        secondsLeft: budget,
      });
    },
  );
}
