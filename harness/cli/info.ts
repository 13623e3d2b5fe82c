import type { Command } from 'commander';
import { type Circuit, isUninitialised } from '../../model/circuit.js';
import type { ModelProperty } from '../../model/model.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import { printable } from '../../results/render/printable.js';
import { loadSource } from '../../suites/load.js';
import { requireProperty } from '../plan/instances.js';
import type { Limits } from '../process/budget.js';
import type { DiameterServices } from '../workers/diameter-main.js';
import { Worker } from '../workers/worker.js';
import { positiveNumber } from './arguments.js';
import {
  type Diameters,
  describeDiameters,
  describeModel,
  type Measurement,
  type PropertyInfo,
  type Sizes,
} from './info-report.js';
import { addModelArguments, entryFromArguments, type ModelFlags } from './model-arguments.js';

interface InfoFlags extends ModelFlags {
  readonly diameters: boolean;
  readonly timeout: number;
  readonly memory?: number;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('info')
    .summary("show a model's sizes, properties, cones and diameters")
    .description(
      'Shows the sizes of a model and the cone of influence of each property. Then measures its depth with BDDs and ' +
        "its recurrence diameter with SAT: those of the whole circuit, or with --property those of that property's cone.",
    );
  addModelArguments(command)
    .option('--timeout <seconds>', 'CPU time for each diameter; past it a lower bound is shown', positiveNumber, 5)
    .option('--memory <mb>', 'resident memory for each diameter (default: no limit)', positiveNumber)
    .option('--no-diameters', 'show the sizes only')
    .option('--json', 'print one JSON object')
    .action(info);
}

async function info(name: string, flags: InfoFlags): Promise<void> {
  const entry = entryFromArguments(name, flags);
  const model = await loadSource(entry.source, 'throw');
  const chosen = flags.property === undefined ? null : requireProperty(entry, flags.property, model.properties);
  for (const warning of model.warnings) console.error(printable(`${name}: ${warning}`));
  const indices = chosen === null ? [...model.properties.keys()] : [chosen];
  const properties = indices.map((index) => propertyInfo(model.properties[index], index));
  const summary = { model: entry.name, ...sizesOf(model.circuit), properties };
  if (!flags.json) process.stdout.write(describeModel(summary));

  const cone = chosen === null ? null : coneOf(model.properties[chosen]);
  const limits = { cpuSeconds: flags.timeout, memoryMb: flags.memory ?? null };
  const diameters = flags.diameters ? await measureDiameters(cone ?? model.circuit, cone !== null, limits) : null;
  if (flags.json) console.log(JSON.stringify({ ...summary, diameters }));
  else if (diameters) process.stdout.write(describeDiameters(diameters));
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
