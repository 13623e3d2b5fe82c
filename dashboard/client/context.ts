import type { Palette } from '../../results/views/figures/palette.js';
import type { RunEntry } from '../../results/views/history.js';
import type { Link } from '../../results/views/table.js';
import type { Catalogue } from '../documents.js';
import { addressOf, type Changes, parameters } from './route.js';

/** What every page is drawn from. */
export interface Context {
  readonly catalogue: Catalogue;
  /** The chosen run, else the latest of the chosen machine and branch. */
  readonly run: RunEntry;
  readonly palette: Palette;
}

export function addressOfLink({ catalogue }: Context, { run, instance, engine, trend, overview, pairs }: Link): string {
  const name = catalogue.runs.find(({ id }) => id === run)?.name;
  if (overview) return addressOf('overview', { run: name });
  if (pairs) return addressOf('commits', { run: name });
  if (trend) return addressOf('trends', { run: name, instance, engines: engine });
  const page = instance === undefined ? 'results' : engine === undefined ? 'instance' : 'job';
  return addressOf(page, { run: name, instance, [page === 'results' ? 'engines' : 'engine']: engine });
}

/** Another page of the same run. An address that followed the latest run goes on doing so. */
export function addressInRun(page: string, changes: Changes = {}): string {
  const [run, machine, branch] = ['run', 'machine', 'branch'].map((name) => parameters().get(name));
  return addressOf(page, { run, machine, branch, ...changes });
}

export function hasDetails({ catalogue, run }: Context): boolean {
  return catalogue.runsWithDetails?.includes(run.id) ?? true;
}
