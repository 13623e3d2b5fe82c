/** From the trace that NuSMV prints to one that the judge can replay. */
import type { SolverFactory } from '../../../engines/sat/solver.js';
import { Unroller } from '../../../engines/sat/unroller.js';
import { latchLiteral, type Signal } from '../../../model/circuit.js';
import { type Lit, not } from '../../../model/literal.js';
import type { Problem } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';

export interface PrintedTrace {
  /** By state: the value of each variable, and of each input on the transition that leaves it. */
  readonly steps: readonly ReadonlyMap<string, string>[];
  /** The first state that is marked as the start of a loop. */
  readonly loop: number | null;
}

/** NuSMV prints only what has changed. "Input n" is the transition into "State n", and is left out if it is empty. */
export function parseTrace(output: string): PrintedTrace | null {
  const steps: Map<string, string>[] = [];
  let loop: number | null = null;
  for (const line of output.split('\n').map((text) => text.trim())) {
    const [, name, value] = /^(\S+) = (\S+)$/.exec(line) ?? [];
    if (line === '-- Loop starts here') loop ??= steps.length;
    else if (/^-> State: \d+\.\d+ <-$/.test(line)) steps.push(new Map(steps.at(-1)));
    else if (name) steps.at(-1)?.set(name, value);
  }
  return steps.length > (loop ?? 0) ? { steps, loop } : null;
}

/**
 * What a printed trace may stand for, in the order to try. A lasso ends by showing the loop's first state again. For an
 * invariant, a mark means only that the last state was seen before. And if the invariant reads an input or `next()`,
 * NuSMV checks a variable of its own that is one step late, so its trace has a state more than ours.
 */
export function readingsOf({ steps, loop }: PrintedTrace, { property }: Problem): PrintedTrace[] {
  const shorter = steps.slice(0, -1);
  if (property.kind === 'invariant')
    return [shorter, steps].filter(({ length }) => length > 0).map((path) => ({ steps: path, loop: null }));
  if (loop === null) return [{ steps, loop }];
  return loop < shorter.length ? [{ steps: shorter, loop }] : [];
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
      // In the last step of a path, the inputs may be only those of the step before. The solver then finds them.
      const isKnown = signal.role !== 'wire' && !(signal.role === 'input' && step === last && loop === null);
      const value = isKnown ? values.get(signal.name) : undefined;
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
