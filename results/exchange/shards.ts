/** Parts of one run that were measured apart, and the record of which have been joined. */
import { ResultsError } from '../records/errors.js';
import type { Run } from '../records/records.js';

/** Such as `['1/3', '3/3']`; none for a run that was never split. */
export function shardsOf({ environment, config }: Run): string[] {
  return environment?.method.shards?.split(', ') ?? (typeof config?.shard === 'string' ? [config.shard] : []);
}

/** What changes in a stored run when another shard of it arrives. Its config loses `shard` once all are there. */
export function joinShards(known: Run, part: Run, where: string): Partial<Run> {
  const [have, coming] = [shardsOf(known), shardsOf(part)];
  const shards = [...new Set([...have, ...coming])].sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
  const totals = new Set(shards.map((shard) => Number(shard.split('/')[1])));
  if (totals.size > 1) {
    throw new ResultsError(
      `${where}: shard ${coming[0]} of the run "${part.name}" does not fit shard ${have[0]}; split all parts alike`,
    );
  }
  const difference = SHARED_SETTINGS.find(
    (key) => JSON.stringify(known.config?.[key]) !== JSON.stringify(part.config?.[key]),
  );
  if (difference) {
    throw new ResultsError(
      `${where}: the shards of the run "${part.name}" differ in "${difference}"; run all with one config`,
    );
  }
  if (shards.length === have.length) {
    // A shard that was still running when it first came may have ended since.
    return { status: shards.length === 1 && part.status === 'finished' ? part.status : known.status };
  }

  const environment = known.environment ?? part.environment;
  const warnings = [
    ...(known.environment?.warnings ?? []),
    ...(part.environment?.warnings ?? []),
    ...(known.machine === part.machine ? [] : [`shard ${coming.join(', ')} ran on machine "${part.machine}"`]),
  ];
  const { shard: _shard, ...whole } = known.config ?? {};
  const planned = (run: Run): number => run.plannedJobs ?? 0;
  return {
    date: [known.date, part.date].sort()[0],
    plannedJobs: coming.length === shards.length ? planned(part) : planned(known) + planned(part),
    calibrationSeconds: meanCalibration(known, have.length, part, shards.length - have.length),
    environment: environment && {
      ...environment,
      warnings: [...new Set(warnings)],
      method: { ...environment.method, shards: shards.join(', ') },
    },
    config: totals.has(shards.length) ? whole : known.config,
  };
}

/** Paths may differ from machine to machine, but not these. */
const SHARED_SETTINGS = ['timeout', 'memory', 'maxBound', 'bound', 'repeat', 'seed', 'varySeed'];

function meanCalibration(
  { calibrationSeconds: a }: Run,
  weightOfA: number,
  { calibrationSeconds: b }: Run,
  weightOfB: number,
): number | null {
  return a === null || b === null ? (a ?? b) : (a * weightOfA + b * weightOfB) / (weightOfA + weightOfB);
}
