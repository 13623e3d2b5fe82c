/** The sizes of a model that is no plain circuit, in the terms of its own kind. These records are also the JSON of `info`. */
import type { Circuit } from '../../model/circuit.js';
import type { ModelProperty } from '../../model/model.js';
import type { AnyProblem } from '../../model/problem.js';
import { circuitFormOf, kindOf, shownKind } from '../problems/kinds.js';

export interface ProblemInfo {
  readonly property: number;
  readonly name: string;
  readonly kind: string | null;
  /** Such as `components` and `transitions`. Null for a property that cannot be checked; `message` then says why. */
  readonly statistics: Readonly<Record<string, number>> | null;
  /** Of the circuit that it compiles to, if it does. */
  readonly circuit: { readonly inputs: number; readonly latches: number; readonly gates: number } | null;
  readonly message: string | null;
}

export interface ProblemsInfo {
  readonly model: string;
  readonly properties: readonly ProblemInfo[];
}

export function problemInfo(entry: ModelProperty<AnyProblem>, property: number): ProblemInfo {
  const { name } = entry;
  if ('fault' in entry)
    return { property, name, kind: entry.fault.kind, statistics: null, circuit: null, message: entry.fault.message };
  const circuit = compiledCircuitOf(entry);
  return {
    property,
    name,
    kind: shownKind(entry.problem.property.kind),
    statistics: kindOf(entry.problem).statistics(entry.problem),
    circuit: circuit && { inputs: circuit.inputCount, latches: circuit.latchCount, gates: circuit.gateCount },
    message: null,
  };
}

export function compiledCircuitOf(entry: ModelProperty<AnyProblem>): Circuit | null {
  return ('problem' in entry && circuitFormOf(entry.problem)?.circuit) || null;
}
