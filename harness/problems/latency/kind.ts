/** A data-flow graph on a few units. The property says that no schedule exists, so the shortest counterexample is the best. */

import { createHash } from 'node:crypto';
import { schedulingCircuit } from '../../../model/dataflow/circuit.js';
import { type LatencyProblem, latencyOf, membersOf } from '../../../model/dataflow/graph.js';
import { boundOf } from '../../../model/trace.js';
import type { Ruling } from '../../judge/check.js';
import { rulingFor, viaCircuit } from '../compiled.js';
import type { ProblemKind } from '../kind.js';
import { checkSchedule } from './check-schedule.js';
import { displaySchedule } from './display.js';

const { translations, checkers } = viaCircuit((asked: LatencyProblem) => {
  const { problem, scheduleOf } = schedulingCircuit(asked);
  return {
    problem,
    explain: (trace, { shortest }) => ({
      evidence: { kind: 'schedule', starts: scheduleOf(trace) },
      value: shortest ? String(boundOf(trace)) : undefined,
    }),
  };
});

export const latencyKind: ProblemKind<LatencyProblem> = {
  propertyKinds: ['latency'],
  hash(problem): string {
    const graph = problem.operations.map(({ needs, when }) => [needs, when]);
    const units = problem.classes
      .map((unitClass) => ({ ...unitClass, types: undefined, members: membersOf(problem, unitClass) }))
      .filter(({ members }) => members.length > 0)
      .sort((a, b) => a.members[0] - b.members[0]);
    return createHash('sha256')
      .update(JSON.stringify(['latency', graph, units]))
      .digest('hex')
      .slice(0, 32);
  },
  statistics: ({ operations, classes }) => ({
    operations: operations.length,
    edges: operations.reduce((total, { needs }) => total + needs.length, 0),
    conditions: new Set(operations.flatMap(({ when }) => when.map(({ condition }) => condition))).size,
    units: classes.reduce((total, { count }) => total + count, 0),
  }),
  translations,
  portfolioMembers: ['schedule'],
  portfolioSkipsTranslations: true,
  checkers: {
    ...checkers,
    // That no shorter schedule exists is the engine's word.
    schedule(problem, { starts }, { answer: { value } }): Ruling {
      const fault = checkSchedule(problem, starts);
      if (fault !== null || value === undefined) return rulingFor(fault);
      const latency = latencyOf(problem, starts);
      return rulingFor(value === String(latency) ? null : `the schedule takes ${latency} cycles, not ${value}`);
    },
  },
  display: (problem, evidence, _model, _index, { value }) =>
    evidence.kind === 'schedule' ? displaySchedule(problem, evidence.starts, value !== undefined) : undefined,
};
