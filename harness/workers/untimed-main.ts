/**
 * The process that does the untimed work around jobs: reading models for the plan, writing and reading for outside
 * tools, and judging. No engine's code runs here, and the harness itself stays free to watch the running jobs.
 */
import type { Answer } from '../../engines/engine.js';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import type { Model, ModelProperty, PropertyFault } from '../../model/model.js';
import type { PropertyKind } from '../../model/problem.js';
import { loadSource } from '../../suites/load.js';
import type { ModelSource } from '../../suites/suite.js';
import { examineEvidence, type Finding } from '../problems/circuit/evidence.js';
import { hashProblem } from '../problems/circuit/hash.js';
import { problemOf, type Question, translatedFor } from '../problems/question.js';
import { loadTechnique } from '../techniques/technique.js';
import type { Invocation, ToolOutput } from '../techniques/tool.js';
import { checkedAnswer } from './answer-shape.js';
import type { EngineTask } from './engine-main.js';
import { cpuSeconds } from './reference-work.js';
import { send, serve } from './serve.js';
import { StepStream } from './step-stream.js';

export interface PropertySummary {
  readonly name: string;
  readonly kind: PropertyKind | null;
  /** The kind of a CTL property's linear equivalent, if it has one. */
  readonly linearKind: PropertyKind | null;
  readonly hash: string;
  readonly statistics: Readonly<Record<string, number>> | null;
  readonly fault: PropertyFault | null;
}

/** Jobs come instance by instance, so the last model is the only one worth keeping. */
let lastModel: { key: string; model: Model } | null = null;
const solvers = await CadicalModule.load();
let invocation: Invocation | null = null;

async function cachedModel(source: ModelSource): Promise<Model> {
  const key = JSON.stringify(source);
  if (lastModel?.key !== key) lastModel = { key, model: await loadSource(source) };
  return lastModel.model;
}

async function inspect(source: ModelSource): Promise<{ properties: PropertySummary[]; warnings: readonly string[] }> {
  const { properties, warnings } = await cachedModel(source);
  return { properties: properties.map(summarise), warnings };
}

function summarise(entry: ModelProperty): PropertySummary {
  const { name } = entry;
  if ('fault' in entry)
    return { name, kind: entry.fault.kind, linearKind: null, hash: '', statistics: null, fault: entry.fault };
  const { circuit, property } = entry.problem;
  return {
    name,
    kind: property.kind,
    linearKind: toLinearProblem(entry.problem)?.property.kind ?? null,
    hash: hashProblem(entry.problem),
    statistics: {
      inputs: circuit.inputCount,
      latches: circuit.latchCount,
      gates: circuit.gateCount,
      constraints: circuit.constraints.length,
      fairness: circuit.fairness.length,
    },
    fault: null,
  };
}

async function judge({
  question,
  answer,
}: {
  question: Question;
  answer: Answer;
}): Promise<Finding & { seconds: number }> {
  const before = cpuSeconds();
  const model = await cachedModel(question.source);
  const finding = examineEvidence(model, question.index, problemOf(model, question), answer, (settings) =>
    solvers.createSolver(settings),
  );
  solvers.disposeAll();
  return { ...finding, seconds: cpuSeconds() - before };
}

async function prepare({
  task,
  folder,
}: {
  task: EngineTask;
  folder: string;
}): Promise<{ parseSeconds: number } & ({ command: readonly string[] } | { answer: Answer })> {
  const { question, singleBound, seed } = task;
  const technique = await loadTechnique(task.technique);
  if (technique.kind !== 'tool') throw new Error(`${technique.definition.name} is not an outside tool`);
  const tool = technique.definition;
  const before = cpuSeconds();
  const problem = translatedFor(tool.kinds, problemOf(await cachedModel(question.source), question));
  const prepared = tool.prepare(problem, tool.options.parse(task.options), {
    folder,
    maxBound: task.maxBound ?? Infinity,
    singleBound,
    seed,
    source: question.source,
    propertyIndex: question.index,
    createSolver: (settings) => solvers.createSolver(settings),
  });
  const parseSeconds = cpuSeconds() - before;
  if ('verdict' in prepared) return { parseSeconds, answer: checkedAnswer(prepared) };
  invocation = prepared;
  return { parseSeconds, command: prepared.command };
}

/** Streams the steps that the output shows, and reads its answer if the command was allowed to finish. */
function interpret({ output, finished }: { output: ToolOutput; finished: boolean }): Answer | null {
  const steps = new StepStream(
    (progress) => send({ progress }),
    () => undefined,
  );
  for (const step of invocation?.steps?.(output) ?? []) steps.report(step);
  steps.flush();
  return finished ? checkedAnswer(invocation?.interpret(output)) : null;
}

const services = { inspect, judge, prepare, interpret };
export type UntimedServices = typeof services;
await serve(services);
