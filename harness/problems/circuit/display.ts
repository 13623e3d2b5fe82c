/** A checked trace as a witness for other tools, and as a waveform for people. */

import { writeWitness } from '../../../model/aiger/witness.js';
import type { Evidence } from '../../../model/evidence.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { AnyModel } from '../../../model/model.js';
import type { Problem } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { waveformOf } from './waveform.js';

export function displayTrace(
  asked: Problem,
  evidence: Evidence,
  model: AnyModel,
  index: number,
): StoredTrace | undefined {
  if (evidence.kind !== 'trace') return undefined;
  const { trace } = evidence;
  return {
    witness: writeWitness({ verdict: 'fails', properties: [witnessLabel(model, index, trace)], trace }),
    waveform: waveformOf(toLinearProblem(asked) ?? asked, trace),
  };
}

function witnessLabel(model: AnyModel, index: number, trace: Trace): string {
  const kinds = model.properties.map((entry) => ('problem' in entry ? entry.problem.property.kind : entry.fault.kind));
  return labelAmong(kinds, index, trace.loop !== null);
}

/** AIGER numbers bad states and justice properties apart. A formula has no label there, so its trace's shape decides. */
export function labelAmong(kinds: readonly (string | null)[], index: number, isLasso = false): string {
  const kind = kinds[index];
  if (kind !== 'invariant' && kind !== 'justice') return `${isLasso ? 'j' : 'b'}${index}`;
  return `${kind === 'justice' ? 'j' : 'b'}${kinds.slice(0, index).filter((other) => other === kind).length}`;
}
