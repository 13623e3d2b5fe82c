import type { EngineServices } from '../workers/engine-main.js';
import type { Failure } from '../workers/protocol.js';
import type { Worker } from '../workers/worker.js';
import type { JobSettings, PlannedEngine, PlannedJob } from './job.js';
import { Runner } from './runner.js';
import { type Slot, UNTIMED } from './slot.js';
import { taskFor } from './task.js';

/** The members of a race: those that have a worker with the model loaded, and those that still wait for one. */
export class Field {
  readonly workers: Worker<EngineServices>[] = [];
  readonly runners: Runner[] = [];

  constructor(
    private readonly slot: Slot,
    private readonly job: PlannedJob,
    public waiting: PlannedEngine['members'],
    private readonly settings: JobSettings,
  ) {}

  /** Readies the next members, and returns the failure if one could not be loaded. */
  async admit(count: number): Promise<Failure | null> {
    const { slot, job, settings } = this;
    const members = this.waiting.slice(0, count);
    this.waiting = this.waiting.slice(count);
    const workers = members.map(() => slot.acquireWorker());
    this.workers.push(...workers);
    const loads = await Promise.all(
      workers.map((worker, i) => worker.call('load', taskFor(job, members[i], settings), UNTIMED)),
    );
    const kind = job.instance.kinds.includes('invariant') ? 'invariant' : 'temporal';
    let failure: Failure | null = null;
    for (const [i, load] of loads.entries()) {
      if ('value' in load)
        this.runners.push(
          new Runner({ ...members[i], solver: job.engine.solver }, members[i].share[kind], workers[i], load.value),
        );
      else failure = load.failure;
    }
    return failure;
  }
}
