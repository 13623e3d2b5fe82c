import type { EngineTask } from '../workers/engine-main.js';
import type { JobSettings, PlannedEngine, PlannedJob } from './job.js';

/** What a worker needs to know of a job. `engine` is the job's own, or one member of its portfolio. */
export function taskFor(job: PlannedJob, engine: PlannedEngine, settings: JobSettings): EngineTask {
  return {
    question: job.instance.question,
    technique: engine.reference,
    options: engine.options,
    solver: job.engine.solver,
    maxBound: engine.maxBound,
    singleBound: engine.singleBound,
    seed: job.seed,
    warmUp: settings.warmUp,
    infinitePathsOnly: job.engine.runsAs === 'portfolio' && !engine.proves,
    dimacsFile: settings.dimacsFile,
  };
}
