/**
 * Scheduling as reachability (Cabodi, Nocco, Quer, Kondratiev, Lavagno, Watanabe 2003). An operation of d cycles has d
 * latches that fill with ones from the cycle in which it starts. The bad state is the one in which all have ended, so
 * a counterexample is a schedule, and its bound the latency.
 */
import { CircuitBuilder } from '../builder.js';
import { type Lit, not } from '../literal.js';
import type { Problem } from '../problem.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { demandOf, exceeds } from './demand.js';
import { durationsOf, type LatencyProblem, membersOf, type Schedule } from './graph.js';

export interface SchedulingCircuit {
  readonly problem: Problem;
  scheduleOf(trace: Trace): Schedule;
}

export function schedulingCircuit(asked: LatencyProblem): SchedulingCircuit {
  const { operations, classes } = asked;
  const builder = new CircuitBuilder();
  const durations = durationsOf(asked);
  const started: Lit[] = [];
  const ended: Lit[] = [];
  const starts = operations.map(({ name, needs }, position) => {
    const go = builder.input(`${name}.go`);
    const stages = Array.from({ length: durations[position] }, (_, j) => builder.latch(false, `${name}.p${j + 1}`));
    const start = builder.all([go, not(stages[0]), ...needs.map((needed) => ended[needed])]);
    for (const [j, stage] of stages.entries()) builder.setNext(stage, stages[j - 1] ?? builder.or(stage, start));
    started.push(stages[0]);
    ended.push(stages[stages.length - 1]);
    return start;
  });
  for (const unitClass of classes) {
    const members = membersOf(asked, unitClass);
    if (members.length <= unitClass.count) continue;
    const isBusy = (at: number): Lit =>
      unitClass.pipelined ? starts[at] : builder.or(starts[at], builder.and(started[at], not(ended[at])));
    const cycle = { isBusy, hasEnded: (at: number): Lit => ended[at] };
    builder.constraints.push(not(exceeds(builder, demandOf(operations, members), unitClass.count, cycle)));
  }
  builder.symbols.bad.set(builder.bad.push(builder.all(ended)) - 1, 'scheduled');
  const { circuit, translate } = builder.build();

  function scheduleOf(trace: Trace): Schedule {
    const simulator = new Simulator(circuit);
    const schedule = operations.map(() => -1);
    for (const [cycle, inputs] of trace.inputs.entries()) {
      simulator.evaluate(cycle === 0 ? trace.initial : simulator.nextState(), inputs);
      for (const [position, start] of starts.entries())
        if (simulator.value(translate(start))) schedule[position] = cycle;
    }
    return schedule;
  }
  return { problem: { circuit, property: { kind: 'invariant', bad: circuit.bad[0] } }, scheduleOf };
}
