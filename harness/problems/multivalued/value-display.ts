/** Accepted `cuts` or `explicit` evidence, as it is stored and shown. */

import { writeWitness } from '../../../model/aiger/witness.js';
import type { Evidence } from '../../../model/evidence.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { twoValuedCut } from '../../judge/cuts.js';
import { waveformOf } from '../circuit/waveform.js';
import { displaySubModel } from './sub-model-display.js';

/** The witness is a sub-model where there is one. Of the cuts that fail, the shortest trace gives the waveform. */
export function displayValueEvidence(problem: MvProblem, evidence: Evidence): StoredTrace | undefined {
  const subModel = displaySubModel(problem);
  const { algebra } = problem;
  const [shortest] = (evidence.kind === 'cuts' ? evidence.cuts : [])
    .flatMap(({ cut, trace }) => (trace ? [{ cut, trace }] : []))
    .sort((a, b) => a.trace.inputs.length - b.trace.inputs.length);
  const cut = algebra.irreducibles.findIndex((j) => algebra.names[j] === shortest?.cut);
  const twoValued = cut < 0 ? null : twoValuedCut(problem, cut);
  if (!twoValued) return subModel;
  const { trace } = shortest;
  return {
    witness:
      subModel?.witness ?? writeWitness({ verdict: 'fails', properties: [trace.loop === null ? 'b0' : 'j0'], trace }),
    waveform: waveformOf(toLinearProblem(twoValued) ?? twoValued, trace),
    display: {
      witnessFormat: subModel?.display?.witnessFormat ?? { name: 'AIGER witness', ending: 'wit' },
      waveformTitle: `Why the value is not at least ${shortest.cut}`,
      panels: [],
    },
  };
}
