/** Checks the properties of one model, one after another, and writes the files that were asked for. Nothing is stored. */

import { createReadStream, createWriteStream, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../model/errors.js';
import { formatOf } from '../../../model/formats.js';
import { requireElement } from '../../../model/multivalued/algebra.js';
import { holdsPath, READING_KEYS } from '../../../model/reading-options.js';
import { maxBoundOf } from '../../../model/verilog/sby/task.js';
import { runForAnswer } from '../../job/run-job.js';
import { Slot } from '../../job/slot.js';
import { withVacuity } from '../../job/vacuity/examine.js';
import { inspectEntry } from '../../plan/instances.js';
import { warningsAbout } from '../../plan/model-warnings.js';
import { Reaper } from '../../process/reaper.js';
import { entryFor } from '../model-choice.js';
import { numbered } from '../output-files.js';
import { isReadOnce, type SavedModel, withSavedModel } from '../pipe.js';
import type { Say } from '../say.js';
import { CertificateFiles } from './certificate-files.js';
import { type CheckedProperty, type Outcome, outcomeOf } from './outcome.js';
import type { CheckRequest } from './plan.js';
import { planCheck } from './plan.js';
import { TraceFiles } from './trace-files.js';
import { requireVacuityFits } from './vacuity.js';

export interface CheckReport {
  readonly results: readonly CheckedProperty[];
  readonly outcome: Outcome;
}

export async function checkModel(
  model: string,
  given: CheckRequest,
  say: Say,
  onResult: (result: CheckedProperty) => void,
): Promise<CheckReport> {
  const request = withDepthOfTask(model, given, say);
  const planned = await planCheck(request);
  for (const key of READING_KEYS.filter((each) => holdsPath(request, each))) {
    const file = String(request[key]);
    if (isReadOnce(file))
      throw new InputError('only the model can come through a pipe; save this content to a file', { file });
  }
  return withSavedModel(model, (saved) =>
    checkSaved(saved, planned, request, (text) => say(saved.named(text)), onResult),
  );
}

function withDepthOfTask(model: string, request: CheckRequest, say: Say): CheckRequest {
  const isOpen = (request.maxBound ?? request.bound) === undefined && formatOf(model) === 'sby';
  const maxBound = isOpen ? maxBoundOf(model, request.task) : undefined;
  if (maxBound === undefined) return request;
  say(`${model}: a depth of ${maxBound + 1} steps means bounds 0 to ${maxBound} (--max-bound overrides this)`);
  return { ...request, maxBound };
}

async function checkSaved(
  { path, named }: SavedModel,
  { engine, settings }: Awaited<ReturnType<typeof planCheck>>,
  request: CheckRequest,
  say: Say,
  onResult: (result: CheckedProperty) => void,
): Promise<CheckReport> {
  const slot = new Slot();
  try {
    const entry = entryFor(path, request);
    const inspection = await inspectEntry(slot, entry);
    const { instances } = inspection;
    const faults = instances.flatMap(({ fault }) => (fault?.badInput ? [fault.message] : []));
    // In a property file one bad formula leaves the others to run; what was typed must all be right.
    if (faults.length > 0 && (faults.length === instances.length || request.ltl || request.ctl))
      throw new InputError(faults.join('\n'));
    await requireVacuityFits(slot, engine, instances);
    for (const { algebra } of instances) {
      for (const option of engine.elementOptions ?? [])
        if (algebra) requireElement(algebra, String(engine.options[option]));
    }
    const traceFiles = new TraceFiles(slot, request, inspection, say);
    await traceFiles.requireSignals(entry.source);
    const { warnings, hasRun, lastStep = Infinity } = await warningsAbout(slot, entry, inspection);
    for (const warning of warnings) say(`${path}: ${warning}`);

    // A worker replaces its file at every bound, which must not happen to a link or a device that the user named.
    const dimacsFile = request.dimacs && join(Reaper.get().scratchFolder, 'problem.cnf');
    const order = { model: named(path), engine, seconds: settings.checkSeconds };
    const certificates =
      request.certificate === undefined
        ? null
        : new CertificateFiles(slot, { ...order, file: request.certificate }, inspection, say);
    const results: CheckedProperty[] = [];
    for (const instance of instances) {
      const job = { instance, engine, repeat: 0, seed: request.seed ?? 0 };
      const { result: plain, answer } = await runForAnswer(slot, job, { ...settings, dimacsFile });
      const ran = await withVacuity(slot, job, settings, plain);
      const origin = instance.origin && { ...instance.origin, file: named(instance.origin.file) };
      const result = { ...(await traceFiles.add(ran, instance.question)), origin };
      results.push(result);
      onResult(result);
      certificates?.add(instance, result.job, answer);
      if (request.dimacs && dimacsFile) {
        const file = instances.length > 1 ? numbered(request.dimacs, instance.record.property) : request.dimacs;
        if (existsSync(dimacsFile)) await moveContent(dimacsFile, file);
        else say(`${file} was not written: ${engine.setting.label} built no bounded SAT problem`);
      }
    }
    traceFiles.finish(results);
    await certificates?.finish();
    const depth = request.maxBound ?? request.bound;
    const hasRunsEnough = hasRun && (depth ?? Infinity) <= lastStep;
    return { results, outcome: outcomeOf(results, depth !== undefined, hasRunsEnough) };
  } finally {
    await slot.close();
  }
}

async function moveContent(written: string, file: string): Promise<void> {
  await pipeline(createReadStream(written), createWriteStream(file));
  rmSync(written);
}
