/** Checks the properties of one model, one after another, and writes the files that were asked for. Nothing is stored. */

import { createReadStream, createWriteStream, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { writeWitness } from '../../../model/aiger/witness.js';
import { InputError } from '../../../model/errors.js';
import type { JobResult } from '../../../results/records/records.js';
import { runJob } from '../../job/run-job.js';
import { Slot } from '../../job/slot.js';
import type { Inspection } from '../../plan/instances.js';
import { inspectEntry } from '../../plan/instances.js';
import { warningsAbout } from '../../plan/model-warnings.js';
import { labelAmong } from '../../problems/circuit/display.js';
import { Reaper } from '../../process/reaper.js';
import { entryFor } from '../model-choice.js';
import { numbered } from '../output-files.js';
import type { Say } from '../say.js';
import type { CheckRequest } from './plan.js';
import { planCheck } from './plan.js';

export async function checkModel(
  model: string,
  request: CheckRequest,
  say: Say,
  onResult: (result: JobResult) => void,
): Promise<JobResult[]> {
  const { engine, settings } = await planCheck(request);
  for (const file of [model, request.properties, request.fairness]) if (file !== undefined) refusePipe(file);
  const slot = new Slot();
  try {
    const entry = entryFor(model, request);
    const inspection = await inspectEntry(slot, entry);
    const { instances } = inspection;
    const faults = instances.flatMap(({ fault }) => (fault?.badInput ? [fault.message] : []));
    // In a property file one bad formula leaves the others to run; what was typed must all be right.
    if (faults.length > 0 && (faults.length === instances.length || request.ltl || request.ctl))
      throw new InputError(faults.join('\n'));
    for (const warning of await warningsAbout(slot, entry, inspection)) say(`${model}: ${warning}`);

    // A worker replaces its file at every bound, which must not happen to a link or a device that the user named.
    const dimacsFile = request.dimacs && join(Reaper.get().scratchFolder, 'problem.cnf');
    const results: JobResult[] = [];
    for (const instance of instances) {
      const job = { instance, engine, repeat: 0, seed: request.seed ?? 0 };
      const result = await runJob(slot, job, { ...settings, dimacsFile });
      results.push(result);
      onResult(result);
      if (request.dimacs && dimacsFile) {
        const file = instances.length > 1 ? numbered(request.dimacs, instance.record.property) : request.dimacs;
        if (existsSync(dimacsFile)) await moveContent(dimacsFile, file);
        else say(`${file} was not written: ${engine.setting.label} built no bounded SAT problem`);
      }
    }
    if (request.witness)
      writeFileSync(request.witness, results.map((result) => witnessOf(result, inspection)).join(''));
    return results;
  } finally {
    await slot.close();
  }
}

/** The inputs are read several times, by several processes. */
function refusePipe(file: string): void {
  if (existsSync(file) && (statSync(file).isFIFO() || statSync(file).isSocket()))
    throw new InputError('a pipe can be read only once; save its content to a file', { file });
}

async function moveContent(written: string, file: string): Promise<void> {
  await pipeline(createReadStream(written), createWriteStream(file));
  rmSync(written);
}

function witnessOf({ instance, job, trace }: JobResult, { kinds }: Inspection): string {
  const verdict = job.verdict === 'holds' && !job.wrong ? 'holds' : 'unknown';
  return trace?.witness ?? writeWitness({ verdict, properties: [labelAmong(kinds, Number(instance.property))] });
}
