/** Two builds measured in turns. Each side's jobs are stored as a probe, the two jobs of a pair under one repeat. */
import { randomInt } from 'node:crypto';
import { NoResults } from '../../../results/records/errors.js';
import { counted, shortCommit } from '../../../results/records/format.js';
import type { JobResult, Run, Stored } from '../../../results/records/records.js';
import type { PairedResult } from '../../../results/regression/paired/quantities.js';
import type { Measurer } from '../../../results/regression/paired/schedule.js';
import { pairsAllowed, USUAL_ALLOWANCE } from '../../../results/regression/paired/schedule.js';
import type { Scope } from '../../../results/store/acceptances.js';
import { scopeKey, scopeOn } from '../../../results/store/acceptances.js';
import type { Sample } from '../../../results/store/samples.js';
import { runLocalJob } from '../../execute/local.js';
import type { PlannedEngine, PlannedInstance } from '../../job/job.js';
import type { Slot } from '../../job/slot.js';
import { isWanted } from '../../plan/instances.js';
import { crossExamineRuns, environmentOf, freeRunName, HEARTBEAT_MILLISECONDS } from '../run/records.js';
import type { Build } from './builder.js';
import type { Session } from './session.js';

type Side = 'base' | 'head';
type Sides<Value> = Readonly<Record<Side, Value>>;

export interface PlannedResult extends PairedResult {
  readonly instance: PlannedInstance;
  readonly engines: Sides<PlannedEngine>;
}

export class Comparison implements Measurer<PlannedResult> {
  readonly results: readonly PlannedResult[];
  readonly width: number;
  private readonly runs: Sides<Stored<Run>>;
  private readonly heartbeat: NodeJS.Timeout;
  private pairs = 0;
  private seconds = 0;

  /** `only` holds the keys of the results to measure, if not all. `title` heads the progress. */
  constructor(
    private readonly session: Session,
    builds: Sides<Build>,
    private readonly title: string,
    only?: readonly string[],
  ) {
    this.width = session.pool.slots.length;
    this.results = resultsOf(session, builds).filter(({ scope }) => only?.includes(scopeKey(scope)) ?? true);
    if (this.results.length === 0) throw new NoResults('there is no job to run; check the suites and the filters');
    this.runs = session.store.transaction(() => {
      const base = addProbe(session, builds.base, null);
      return { base, head: addProbe(session, builds.head, base.name) };
    });
    this.heartbeat = setInterval(() => this.mark('running'), HEARTBEAT_MILLISECONDS).unref();
  }

  readonly measure = async (results: readonly PlannedResult[]): Promise<boolean> => {
    const { session } = this;
    const started = performance.now();
    const elapsed = (): number => (performance.now() - started) / 1000;
    const wanted = this.pairs + results.length;
    await session.pool.forEach(results, async (slot, result) => {
      if (elapsed() >= session.secondsLeft) return;
      await this.measurePair(slot, result);
      this.report(elapsed());
    });
    this.seconds += elapsed();
    session.secondsLeft -= elapsed();
    return this.pairs === wanted;
  };

  /** Holds the two sides' answers to each other's evidence, and returns the head's probe. */
  finish(isComplete: boolean): Stored<Run> {
    const { store } = this.session;
    clearInterval(this.heartbeat);
    store.transaction(() => {
      crossExamineRuns(store, [this.runs.head.id, this.runs.base.id], ({ runId, engine }) =>
        runId === this.runs.base.id ? `${engine.label} in the base` : engine.label,
      );
      this.mark(isComplete ? 'finished' : 'interrupted');
    });
    return store.requireRun(this.runs.head.name);
  }

  private async measurePair(slot: Slot, { instance, engines, pairs }: PlannedResult): Promise<void> {
    const { store, config, settings } = this.session;
    const repeat = pairs.length;
    const seed = config.seed + (config.varySeed ? repeat : 0);
    const measured: Partial<Record<Side, JobResult>> = {};
    // The coin is what makes the test exact, so it is never seeded.
    for (const side of randomInt(2) === 0 ? (['base', 'head'] as const) : (['head', 'base'] as const)) {
      measured[side] = await runLocalJob(slot, { instance, engine: engines[side], repeat, seed }, settings);
    }
    const stored = (side: Side): Sample => {
      const result = measured[side] as JobResult;
      // The first pair has the steps, traces and logs. Those of the rest would only fill the database.
      const kept =
        repeat === 0 || result.job.reason === 'error' || result.job.wrong
          ? result
          : { ...result, steps: [], trace: null, log: null };
      return { ...result.job, id: store.addJob(this.runs[side].id, kept) as number };
    };
    pairs.push(store.transaction(() => ({ base: stored('base'), head: stored('head') })));
    this.pairs++;
  }

  private report(elapsed: number): void {
    const { watching, secondsLeft } = this.session;
    const allowed = pairsAllowed(this.results.length, USUAL_ALLOWANCE);
    const atThisPace = (Math.max(0, allowed - this.pairs) * (this.seconds + elapsed)) / this.pairs;
    const left = Number.isFinite(secondsLeft) ? Math.max(0, secondsLeft - elapsed) : atThisPace;
    watching.progress(
      `${this.title}: ${counted(this.pairs, 'pair')} of ${counted(this.results.length, 'result')}`,
      left,
    );
  }

  private mark(status: Run['status']): void {
    const heartbeat = new Date().toISOString();
    for (const { id } of Object.values(this.runs)) this.session.store.updateRun(id, { status, heartbeat });
  }
}

/** Only engines from the build can differ. */
export function scopesOf(
  { instances }: Session,
  engines: Build['engines'],
): { scope: Scope; instance: PlannedInstance; position: number }[] {
  return instances.flatMap((instance) =>
    engines.flatMap(({ isFromBuild, filter, setting }, position) => {
      const scope = scopeOn(instance.record, setting.label);
      return isFromBuild && isWanted(instance, filter) ? [{ scope, instance, position }] : [];
    }),
  );
}

/** Both builds follow one config, so their engines match by position. */
function resultsOf(session: Session, { base, head }: Sides<Build>): PlannedResult[] {
  return scopesOf(session, head.engines).map(({ scope, instance, position }) => {
    const [earlier, later] = [base.engines[position], head.engines[position]];
    const engines = { base: { ...earlier, setting: { ...earlier.setting, label: later.setting.label } }, head: later };
    return { scope, instance, engines, pairs: [] };
  });
}

function addProbe(
  { store, config, site, checkout }: Session,
  { revision, engines }: Build,
  pairedWith: string | null,
): Stored<Run> {
  const date = new Date().toISOString();
  const name = `${pairedWith === null ? 'base' : 'head'}-${revision.edits ? 'tree' : shortCommit(revision.hash)}`;
  const own = engines.filter(({ isFromBuild }) => isFromBuild);
  for (const { setting } of own) store.engineId(setting);
  return store.addRun({
    name: freeRunName(store, date, `-${name}`),
    date,
    commit: revision.hash,
    branch: revision.hash === checkout.commit ? checkout.branch : null,
    dirty: revision.edits !== undefined,
    machine: config.machine,
    status: 'running',
    heartbeat: date,
    plannedJobs: null,
    calibrationSeconds: site.calibrationSeconds,
    environment: environmentOf(site, own, checkout.repository),
    config,
    role: 'probe',
    pairedWith,
  });
}
