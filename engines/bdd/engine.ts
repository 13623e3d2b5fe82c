import { z } from 'zod';
import type { Circuit } from '../../model/circuit.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import type { Problem } from '../../model/problem.js';
import type { Cone } from '../../model/transform/cone.js';
import { applyCoi, coiOption } from '../cone-option.js';
import { type Answer, defineEngine } from '../engine.js';
import { reduceToCone } from '../prover/reduction.js';
import { SIMPLIFICATIONS, type Simplification, simplify } from '../simplify/simplify.js';
import { checkCtl } from './ctl.js';
import { checkInvariant } from './invariant.js';
import { checkJustice } from './justice.js';
import { MOST_NODES } from './package/node-table.js';
import { DEFAULT_SETTINGS } from './system.js';
import type { Task } from './task.js';

const nodes = z.number().int().positive();

const options = z.strictObject({
  coi: coiOption,
  simplify: z
    .enum(SIMPLIFICATIONS)
    .default('latches')
    .describe('for an invariant, unless coi is "none": first merge equal and constant "latches", or all "signals"'),
  direction: z
    .enum(['auto', 'forward', 'backward'])
    .default('auto')
    .describe('where to search from; "auto" takes turns, but goes forward only if coi is "none"'),
  reorder: z.boolean().default(true).describe('sift the variables as the BDDs grow'),
  clusterNodes: nodes
    .default(DEFAULT_SETTINGS.clusterNodes)
    .describe('largest cluster of the transition relation, in nodes'),
  cutNodes: nodes
    .default(DEFAULT_SETTINGS.cutNodes)
    .describe('a gate whose BDD has more nodes than this gets a variable of its own'),
  nodeLimit: nodes.max(MOST_NODES).default(MOST_NODES).describe('give up with "memout" past this many nodes'),
});

export const bdd = defineEngine({
  name: 'bdd',
  summary: 'symbolic fixpoints over binary decision diagrams: reachability, fair CTL, LTL and justice',
  kinds: ['invariant', 'justice', 'ltl', 'ctl'],
  proves: true,
  options,
  run(given, chosen, context) {
    const { coi, simplify: level } = chosen;
    const task = taskOf(chosen, context);
    const linear = task.exhaustive ? null : toLinearProblem(given);
    const problem = linear?.property.kind === 'invariant' ? linear : given;
    const reduced = reduce(problem, coi, level);
    return liftAnswer(check(reduced.problem, task), reduced, problem.circuit);
  },
});

export function taskOf<Context>(
  { coi, simplify: _level, direction, ...settings }: z.output<typeof options>,
  context: Context,
): Task<Context> {
  const exhaustive = coi === 'none';
  const automatic = exhaustive ? 'forward' : 'both';
  return { ...settings, direction: direction === 'auto' ? automatic : direction, exhaustive, context };
}

type Reduced = Pick<Cone, 'problem' | 'liftTrace' | 'liftCertificate'>;

function reduce(problem: Problem, coi: 'none' | 'classic', level: Simplification): Reduced {
  const { circuit, property } = problem;
  if (property.kind !== 'invariant' || coi === 'none') return applyCoi(problem, coi);
  const reduction = simplify(reduceToCone({ circuit, bad: property.bad }, coi), level, coi);
  return { ...reduction, problem: { circuit: reduction.circuit, property: { kind: 'invariant', bad: reduction.bad } } };
}

function check(problem: Problem, task: Task): Answer {
  const { circuit, property } = problem;
  if (property.kind === 'invariant') return checkInvariant(circuit, property.bad, task);
  return property.kind === 'ctl' ? checkCtl(circuit, property.formula, task) : checkJustice(problem, task);
}

function liftAnswer({ reachableStates, ...answer }: Answer, reduced: Reduced, whole: Circuit): Answer {
  const count =
    reachableStates === undefined || reduced.problem.circuit.latchCount === whole.latchCount
      ? { reachableStates }
      : { details: { ...answer.details, statesInCone: String(reachableStates) } };
  switch (answer.verdict) {
    case 'holds':
      return { ...answer, ...count, certificate: answer.certificate && reduced.liftCertificate(answer.certificate) };
    case 'fails':
      return { ...answer, ...count, trace: answer.trace && reduced.liftTrace(answer.trace) };
    case 'unknown':
      return { ...answer, ...count };
  }
}
