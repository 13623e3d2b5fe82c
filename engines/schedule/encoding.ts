/**
 * The scheduling circuit, unrolled for one latency. Its later stages only repeat the first, and its input `go` only
 * lets that rise, so one variable for each operation and cycle says all: whether it has started by then.
 */
import { type Demand, demandOf, exceeds } from '../../model/dataflow/demand.js';
import {
  durationsOf,
  type LatencyProblem,
  membersOf,
  type Schedule,
  type UnitClass,
} from '../../model/dataflow/graph.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import type { Margins } from './bounds.js';

export class ScheduleEncoding {
  private readonly durations: readonly number[];
  private readonly scarce: readonly { unitClass: UnitClass; demand: Demand }[];

  constructor(private readonly problem: LatencyProblem) {
    this.durations = durationsOf(problem);
    this.scarce = problem.classes.flatMap((unitClass) => {
      const members = membersOf(problem, unitClass);
      return members.length > unitClass.count ? { unitClass, demand: demandOf(problem.operations, members) } : [];
    });
  }

  /**
   * Writes that all operations end within `latency` cycles. With `windows`, one has variables only between its earliest
   * and its latest start. The result reads the schedule from a model.
   */
  write(solver: ClauseSink, latency: number, windows: Margins | null): () => Schedule {
    const { durations } = this;
    const gates = new ClauseWriter(solver);
    const ranges = durations.map((cycles, at) => {
      const [earliest, latest] = [windows?.before[at] ?? 0, latency - cycles - (windows?.after[at] ?? 0)];
      gates.assert(earliest <= latest ? TRUE : FALSE);
      const variables = Array.from({ length: Math.max(0, latest - earliest) }, () => gates.variable());
      return { earliest, variables };
    });
    const startsBy = (at: number, cycle: number): Lit =>
      cycle < ranges[at].earliest ? FALSE : (ranges[at].variables[cycle - ranges[at].earliest] ?? TRUE);
    const endsBefore = (at: number, cycle: number): Lit => startsBy(at, cycle - durations[at]);

    for (const [at, { needs }] of this.problem.operations.entries()) {
      const { earliest, variables } = ranges[at];
      for (let cycle = earliest; cycle <= earliest + variables.length; cycle++) {
        gates.assert(startsBy(at, cycle + 1), startsBy(at, cycle));
        for (const needed of needs) gates.assert(endsBefore(needed, cycle), startsBy(at, cycle));
      }
    }
    for (const { unitClass, demand } of this.scarce) {
      const held = unitClass.pipelined ? 1 : unitClass.cycles;
      for (let cycle = 0; cycle < latency; cycle++) {
        const isBusy = (at: number): Lit => gates.and(startsBy(at, cycle), not(startsBy(at, cycle - held)));
        gates.assert(not(exceeds(gates, demand, unitClass.count, { isBusy, hasEnded: (at) => endsBefore(at, cycle) })));
      }
    }
    gates.flush();
    return () => ranges.map(({ earliest, variables }) => earliest + variables.filter((by) => !solver.value(by)).length);
  }
}
