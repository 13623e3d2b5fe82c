/**
 * The process that does the untimed work around jobs: reading models for the plan, writing and reading for outside
 * tools, and judging. No engine's code runs here, and the harness itself stays free to watch the running jobs.
 */

import { cpuSeconds } from '../../engines/clock.js';
import type { Answer } from '../../engines/engine.js';
import { loadSolverLibrary } from '../../engines/sat/libraries.js';
import { InputError } from '../../model/errors.js';
import type { Proof } from '../../model/evidence.js';
import { isCircuitModel, requireCircuit } from '../../model/load.js';
import type { AnyModel, Model } from '../../model/model.js';
import type { Problem } from '../../model/problem.js';
import { namedSignals } from '../../model/signals.js';
import type { StoredTrace } from '../../results/records/records.js';
import { loadAnySource, sourceName } from '../../suites/load.js';
import type { ModelSource } from '../../suites/suite.js';
import type { TimedCheck } from '../judge/check.js';
import { checkEvidence, evidenceOf } from '../judge/check.js';
import type { Exported, ExportSettings } from '../problems/circuit/certificates/export.js';
import type { Finding } from '../problems/circuit/certificates/finding.js';
import { lastStepOf } from '../problems/circuit/run-length.js';
import { signalsMatching } from '../problems/circuit/signal-patterns.js';
import { type ViewRequest, type Views, viewsOf } from '../problems/circuit/views.js';
import type { Translation } from '../problems/kind.js';
import { formChecking, kindOf } from '../problems/kinds.js';
import { problemOf, type Question, translationFor } from '../problems/question.js';
import type { PropertySummary } from '../problems/summary.js';
import { summariseModel, type WitnessFormat, witnessFormatOf } from '../problems/summary.js';
import { loadTechnique } from '../techniques/technique.js';
import type { Invocation, ToolOutput } from '../techniques/tool.js';
import { checkedAnswer } from './answer-shape.js';
import type { EngineTask } from './engine-main.js';
import { send, serve } from './serve.js';
import { StepStream } from './step-stream.js';
import { vacuityServices } from './vacuity-services.js';

/** Jobs come instance by instance, so the last model is the only one worth keeping. */
let lastModel: { key: string; model: AnyModel } | null = null;
const solvers = await loadSolverLibrary();
let underWay: { invocation: Invocation; form: Translation } | null = null;

async function cachedModel(source: ModelSource): Promise<AnyModel> {
  const key = JSON.stringify(source);
  if (lastModel?.key !== key) lastModel = { key, model: await loadAnySource(source) };
  return lastModel.model;
}

async function inspect(
  source: ModelSource,
): Promise<{ properties: PropertySummary[]; warnings: readonly string[]; witnessFormat: WitnessFormat }> {
  const model = await cachedModel(source);
  return { properties: summariseModel(model, source), warnings: model.warnings, witnessFormat: witnessFormatOf(model) };
}

function asCircuit(model: AnyModel): Model | undefined {
  return isCircuitModel(model) ? model : undefined;
}

async function lastStep({ source, isSmv }: { source: ModelSource; isSmv: boolean }): Promise<number | null> {
  const circuit = asCircuit(await cachedModel(source))?.circuit;
  return circuit ? lastStepOf(circuit, isSmv, (settings) => solvers.createSolver(settings)) : null;
}

async function requireSignals({ source, signals }: { source: ModelSource; signals: readonly string[] }): Promise<null> {
  signalsMatching(namedSignals(requireCircuit(await cachedModel(source), sourceName(source)).circuit), signals);
  return null;
}

async function view({ question, ...request }: { question: Question } & ViewRequest): Promise<Views> {
  const model = requireCircuit(await cachedModel(question.source), sourceName(question.source));
  return viewsOf(model, problemOf(model, question), request);
}

async function judge({ question, answer }: { question: Question; answer: Answer }): Promise<TimedCheck> {
  const before = cpuSeconds();
  const evidence = evidenceOf(answer);
  const model = await cachedModel(question.source);
  const asked = problemOf(model, question);
  const problem = evidence ? formChecking(evidence.kind, asked) : asked;
  const kind = kindOf(problem);
  const valueAlone = (): StoredTrace | undefined =>
    answer.value === undefined ? undefined : kind.displayValue?.(problem, answer.value);
  const withRange = (shown?: StoredTrace): StoredTrace | undefined =>
    kindOf(asked).displayRange?.(shown, asked, answer) ?? shown;
  if (!evidence) return { status: 'no-evidence', trace: withRange(valueAlone()), seconds: 0 };
  const check = checkEvidence(kind.checkers, problem, evidence, {
    answer,
    approximation: asCircuit(model)?.approximation,
    createSolver: (settings) => solvers.createSolver(settings),
  });
  solvers.disposeAll();
  const shown =
    check.status === 'accepted' ? kind.display?.(problem, evidence, model, question.index, answer) : undefined;
  const trace = check.status === 'rejected' || check.status === 'failed' ? undefined : withRange(shown ?? valueAlone());
  return { ...check, ...(trace && { trace }), seconds: cpuSeconds() - before };
}

async function certify({
  source,
  chosen,
  file,
}: {
  source: ModelSource;
  chosen: number | null;
  file: string;
}): Promise<Finding> {
  if (source.game || source.against !== undefined) {
    const problem = 'certify takes no evidence about a game or a comparison; "check" checks its own';
    throw new InputError(`${problem}, and a controller is a circuit that it can prove`, { file: sourceName(source) });
  }
  const certificates = await import('../problems/circuit/certificates/certify.js');
  const load = async (): Promise<Model> => requireCircuit(await cachedModel(source), sourceName(source));
  return certificates.certify(
    { source, chosen, load, createSolver: (settings) => solvers.createSolver(settings) },
    file,
  );
}

async function exportProofs({
  proofs,
  settings,
}: {
  proofs: readonly { question: Question; proof: Proof }[];
  settings: ExportSettings;
}): Promise<Exported> {
  const certificates = await import('../problems/circuit/certificates/export.js');
  const model = asCircuit(await cachedModel(proofs[0].question.source));
  if (!model) return { why: 'the model is no circuit' };
  const proved = proofs.map(({ question, proof }) => ({ problem: problemOf(model, question), proof }));
  return certificates.exportProofs(proved, settings, (options) => solvers.createSolver(options));
}

async function prepare({
  task,
  folder,
}: {
  task: EngineTask;
  folder: string;
}): Promise<{ parseSeconds: number } & (Pick<Invocation, 'command' | 'readsSource'> | { answer: Answer })> {
  const { question, singleBound, seed } = task;
  const technique = await loadTechnique(task.technique);
  if (technique.kind !== 'tool') throw new Error(`${technique.definition.name} is not an outside tool`);
  const tool = technique.definition;
  const before = cpuSeconds();
  const model = await cachedModel(question.source);
  const form = translationFor(tool.kinds, problemOf(model, question));
  const prepared = tool.prepare(form.problem as Problem, tool.options.parse(task.options), {
    folder,
    maxBound: task.maxBound ?? Infinity,
    singleBound,
    seed,
    // A derived problem is none of the file's own, just as a typed formula is none.
    source: question.stated ? { ...question.source, formulas: [] } : question.source,
    btor2: asCircuit(model)?.btor2,
    propertyIndex: question.index,
    createSolver: (settings) => solvers.createSolver(settings),
  });
  const parseSeconds = cpuSeconds() - before;
  if ('verdict' in prepared) return { parseSeconds, answer: form.restore(checkedAnswer(prepared)) };
  underWay = { invocation: prepared, form };
  return { parseSeconds, command: prepared.command, readsSource: prepared.readsSource };
}

/** Streams the steps that the output shows, and reads its answer if the command was allowed to finish. */
function interpret({ output, finished }: { output: ToolOutput; finished: boolean }): Answer | null {
  if (!underWay) throw new Error('no command was prepared');
  const { invocation, form } = underWay;
  const steps = new StepStream(
    (progress) => send({ progress }),
    () => undefined,
  );
  for (const step of invocation.steps?.(output) ?? []) steps.report(step);
  steps.flush();
  return finished ? form.restore(checkedAnswer(invocation.interpret(output))) : null;
}

async function solverSignature(name: string): Promise<string> {
  return (await loadSolverLibrary(name)).signature();
}

const services = {
  solverSignature,
  inspect,
  lastStep,
  requireSignals,
  view,
  judge,
  certify,
  exportProofs,
  prepare,
  interpret,
  ...vacuityServices(cachedModel, judge),
};
export type UntimedServices = typeof services;
await serve(services);
