/** From the trace that NuSMV prints to one that the judge can replay. */
import type { SolverFactory } from '../../../engines/sat/solver.js';
import { Unroller } from '../../../engines/sat/unroller.js';
import { latchLiteral, type Signal } from '../../../model/circuit.js';
import { type Lit, not } from '../../../model/literal.js';
import type { Problem } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';

interface PrintedTrace {
  /** By step: the value of each variable, and of each input on the transition that leaves the step. */
  readonly steps: readonly ReadonlyMap<string, string>[];
  readonly loop: number | null;
}

/** NuSMV prints only what has changed, and ends a lasso by showing the loop's first state again. */
export function parseTrace(output: string): PrintedTrace | null {
  const states: Map<string, string>[] = [];
  const inputs: Map<string, string>[] = [];
  let block: Map<string, string> | undefined;
  let loop: number | null = null;
  for (const line of output.split('\n').map((text) => text.trim())) {
    const [, heading] = /^-> (State|Input): \d+\.\d+ <-$/.exec(line) ?? [];
    const [, name, value] = /^(\S+) = (\S+)$/.exec(line) ?? [];
    if (line === '-- Loop starts here') loop ??= states.length;
    if (name) block?.set(name, value);
    if (!heading) continue;
    const series = heading === 'State' ? states : inputs;
    block = new Map(series.at(-1));
    series.push(block);
  }
  const steps = (loop === null ? states : states.slice(0, -1)).map(
    (state, i) => new Map([...state, ...(inputs[i] ?? [])]),
  );
  return steps.length > (loop ?? 0) ? { steps, loop } : null;
}

/**
 * A path of the circuit on which the variables have the printed values, or null if there is none. The circuit has
 * inputs for choices that SMV leaves unnamed, so a solver finds them. The judge still replays the result.
 */
export function completeTrace(
  { circuit, property }: Problem,
  signals: readonly Signal[],
  { steps, loop }: PrintedTrace,
  createSolver: SolverFactory,
): Trace | null {
  const solver = createSolver();
  const path = new Unroller(circuit, solver);
  const last = steps.length - 1;
  for (const [step, values] of steps.entries()) {
    path.constrain(step);
    for (const signal of signals) {
      const value = signal.role === 'wire' ? undefined : values.get(signal.name);
      if (value !== undefined)
        for (const literal of literalsFor(signal, value)) solver.addClause([path.at(literal, step)]);
    }
  }
  if (property.kind === 'invariant') solver.addClause([path.at(property.bad, last)]);
  if (loop !== null) {
    for (const [latch, next] of circuit.next.entries()) {
      const [again, first] = [path.at(next, last), path.at(latchLiteral(circuit, latch), loop)];
      solver.addClause([again, not(first)]);
      solver.addClause([not(again), first]);
    }
    for (const literal of circuit.fairness)
      solver.addClause(steps.slice(loop).map((_, i) => path.at(literal, loop + i)));
  }
  const trace = solver.solve() === 'sat' ? path.trace(last, loop) : null;
  solver.dispose();
  return trace;
}

/** The literals that are all true when the signal has this value. */
function literalsFor(signal: Signal, value: string): Lit[] {
  const code = codeOf(signal, value);
  return signal.bits.map((bit, position) => ((code >> BigInt(position)) & 1n ? bit : not(bit)));
}

function codeOf({ name, type }: Signal, value: string): bigint {
  if (type.kind === 'enum') {
    for (const [code, known] of type.names) if (known === value) return BigInt(code);
  } else if (value === 'TRUE' || value === 'FALSE') return BigInt(value === 'TRUE');
  // Words are printed as 0ud4_11 and -0sd4_3.
  const [, sign, digits] = /^(-?)(?:0[us]d\d+_)?(\d+)$/.exec(value) ?? [];
  if (digits === undefined || type.kind === 'enum')
    throw new Error(`its trace gives ${name} the unknown value ${value}`);
  return BigInt(sign + digits) - BigInt(type.kind === 'range' ? type.low : 0);
}
