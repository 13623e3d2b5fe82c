/** A model's sizes, properties, cones and diameters. These records are also the JSON of `info`. */

import type { Circuit } from '../../model/circuit.js';
import { isUninitialised } from '../../model/circuit.js';
import { isPlainCircuit } from '../../model/load.js';
import type { ModelProperty } from '../../model/model.js';
import type { PropertyKind } from '../../model/problem.js';
import type { Reason } from '../../model/report.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import type { Limits } from '../process/budget.js';
import type { DiameterServices } from '../workers/diameter-main.js';
import { Worker } from '../workers/worker.js';
import type { ModelChoice } from './model-choice.js';
import { loadAnyChosen } from './model-choice.js';
import { compiledCircuitOf, type ProblemsInfo, problemInfo } from './problem-info.js';
import type { Say } from './say.js';

export interface Sizes {
  readonly inputs: number;
  readonly latches: number;
  readonly uninitialisedLatches: number;
  readonly gates: number;
  readonly constraints: number;
  readonly fairness: number;
}

export interface PropertyInfo {
  readonly property: number;
  readonly name: string;
  readonly kind: PropertyKind | null;
  /** Null for a property that cannot be checked; `message` then says why. */
  readonly cone: Sizes | null;
  readonly message: string | null;
}

export interface ModelInfo extends Sizes {
  readonly model: string;
  /** For Verilog: what read it. */
  readonly frontEnd?: string;
  readonly properties: readonly PropertyInfo[];
}

export interface Measurement {
  /** A lower bound if the search was stopped. Null if no path was found. */
  readonly transitions: number | null;
  readonly stoppedBy: Reason | null;
}

export interface Diameters {
  readonly of: 'model' | 'cone';
  readonly depth: Measurement;
  readonly recurrenceDiameter: Measurement;
  /** In decimal. */
  readonly reachableStates: string | null;
}

/** The diameters take long, so they are measured only on request. */
export async function surveyModel(
  name: string,
  choice: ModelChoice,
  say: Say,
): Promise<{ summary: ModelInfo | ProblemsInfo; diameters?(limits: Limits): Promise<Diameters> }> {
  const { entry, model, chosen } = await loadAnyChosen(name, choice, say);
  const indices = chosen === null ? [...model.properties.keys()] : [chosen];
  if (!isPlainCircuit(model)) {
    const properties = indices.map((index) => problemInfo(model.properties[index], index));
    // Each property compiles to a circuit of its own, so only a single one has diameters.
    const circuit = indices.length === 1 ? compiledCircuitOf(model.properties[indices[0]]) : null;
    return {
      summary: { model: entry.name, properties },
      diameters: circuit ? (limits) => measureDiameters(circuit, false, limits) : undefined,
    };
  }
  const properties = indices.map((index) => propertyInfo(model.properties[index], index));
  const cone = chosen === null ? null : coneOf(model.properties[chosen]);
  return {
    summary: { model: entry.name, frontEnd: model.frontEnd, ...sizesOf(model.circuit), properties },
    diameters: (limits) => measureDiameters(cone ?? model.circuit, cone !== null, limits),
  };
}

function propertyInfo(entry: ModelProperty, property: number): PropertyInfo {
  const cone = coneOf(entry);
  const { kind, message } = 'fault' in entry ? entry.fault : { kind: entry.problem.property.kind, message: null };
  return { property, name: entry.name, kind, cone: cone && sizesOf(cone), message };
}

function coneOf(entry: ModelProperty): Circuit | null {
  return 'problem' in entry ? coneOfInfluence(entry.problem).problem.circuit : null;
}

function sizesOf(circuit: Circuit): Sizes {
  return {
    inputs: circuit.inputCount,
    latches: circuit.latchCount,
    uninitialisedLatches: circuit.reset.filter((_, latch) => isUninitialised(circuit, latch)).length,
    gates: circuit.gateCount,
    constraints: circuit.constraints.length,
    fairness: circuit.fairness.length,
  };
}

async function measureDiameters(circuit: Circuit, isCone: boolean, limits: Limits): Promise<Diameters> {
  const [{ states, ...depth }, { states: _, ...recurrenceDiameter }] = await Promise.all([
    measure('depth', circuit, limits),
    measure('recurrenceDiameter', circuit, limits),
  ]);
  return { of: isCone ? 'cone' : 'model', depth, recurrenceDiameter, reachableStates: states ?? null };
}

async function measure(
  service: keyof DiameterServices,
  circuit: Circuit,
  limits: Limits,
): Promise<Measurement & { states?: string }> {
  const worker = new Worker<DiameterServices>('diameter', []);
  let reached: number | null = null;
  worker.onProgress = ({ step }) => {
    reached = step.bound;
  };
  const reply = await worker.call(service, circuit, limits);
  await worker.end();
  if ('value' in reply) {
    return { transitions: reply.value.transitions, stoppedBy: null, states: reply.value.reachableStates?.toString() };
  }
  if (reply.failure.reason === 'error') throw new Error(reply.failure.message);
  return { transitions: reached, stoppedBy: reply.failure.reason };
}
