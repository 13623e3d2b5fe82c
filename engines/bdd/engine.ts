import { z } from 'zod';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import type { Problem } from '../../model/problem.js';
import { applyCoi, coiOption } from '../cone-option.js';
import { type Answer, defineEngine } from '../engine.js';
import { checkCtl } from './ctl.js';
import { checkInvariant } from './invariant.js';
import { checkJustice } from './justice.js';
import { MOST_NODES } from './package/node-table.js';
import type { Task } from './task.js';

const nodes = z.number().int().positive();

const options = z.strictObject({
  coi: coiOption,
  direction: z
    .enum(['auto', 'forward', 'backward'])
    .default('auto')
    .describe('where to search from; "auto" takes turns for an invariant, unless coi is "none", and else goes forward'),
  reorder: z.boolean().default(true).describe('sift the variables as the BDDs grow'),
  clusterNodes: nodes.default(2500).describe('largest cluster of the transition relation, in nodes'),
  cutNodes: nodes.default(2500).describe('a gate whose BDD has more nodes than this gets a variable of its own'),
  nodeLimit: nodes.max(MOST_NODES).default(MOST_NODES).describe('give up with "memout" past this many nodes'),
});

export const bdd = defineEngine({
  name: 'bdd',
  summary: 'symbolic fixpoints over binary decision diagrams: reachability, fair CTL, LTL and justice',
  kinds: ['invariant', 'justice', 'ltl', 'ctl'],
  proves: true,
  options,
  run(given, { coi, direction, ...settings }, context) {
    const exhaustive = coi === 'none';
    const linear = toLinearProblem(given);
    const problem = linear?.property.kind === 'invariant' && !exhaustive ? linear : given;
    const cone = applyCoi(problem, coi);
    const automatic = exhaustive ? 'forward' : 'both';
    const task: Task = { ...settings, direction: direction === 'auto' ? automatic : direction, exhaustive, context };
    const { reachableStates, ...answer } = check(cone.problem, task);

    const isWhole = cone.problem.circuit.latchCount === problem.circuit.latchCount;
    const count =
      reachableStates === undefined
        ? {}
        : isWhole
          ? { reachableStates }
          : { details: { ...answer.details, statesInCone: String(reachableStates) } };
    switch (answer.verdict) {
      case 'holds':
        return { ...answer, ...count, certificate: answer.certificate && cone.liftCertificate(answer.certificate) };
      case 'fails':
        return { ...answer, ...count, trace: answer.trace && cone.liftTrace(answer.trace) };
      case 'unknown':
        return { ...answer, ...count };
    }
  },
});

function check(problem: Problem, task: Task): Answer {
  const { circuit, property } = problem;
  if (property.kind === 'invariant') return checkInvariant(circuit, property.bad, task);
  return property.kind === 'ctl' ? checkCtl(circuit, property.formula, task) : checkJustice(problem, task);
}
