/** What a record means by a field that it leaves out, as those of format version 1 and of other tools do. */
import type { EngineSetting, Job } from './records.js';

/** Version 1 kept a job's claims among its details, and had details for every job that it ran itself. */
export function claimsOf(job: Job): Required<Pick<Job, 'shortest' | 'exhaustive' | 'mayDeadEnd'>> {
  const claim = (name: 'shortest' | 'exhaustive' | 'mayDeadEnd'): boolean | null =>
    job[name] ?? (job.details ? Boolean(job.details[name]) : null);
  return { shortest: claim('shortest'), exhaustive: claim('exhaustive'), mayDeadEnd: claim('mayDeadEnd') };
}

/** Where results do not say whether a trace is the shortest, those of these techniques are known not to be. */
const ANY_TRACE = /portfolio|ic3|pdr/i;

export function claimsShortest({ shortest }: Pick<Job, 'shortest'>, { technique }: EngineSetting): boolean {
  return shortest ?? !ANY_TRACE.test(technique);
}

export function isDeterministic({ deterministic, technique }: EngineSetting): boolean {
  return deterministic ?? technique !== 'portfolio';
}
