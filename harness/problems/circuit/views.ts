/** A checked trace as `check` was asked to show it. The stored waveform may be cut, so these start from the witness. */
import { parseWitnesses } from '../../../model/aiger/witness.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { Model } from '../../../model/model.js';
import type { Problem } from '../../../model/problem.js';
import type { StoredTrace, Waveform } from '../../../results/records/records.js';
import { renderVcd } from '../../../results/render/vcd.js';
import { waveformOf } from './waveform.js';

/** About a gigabyte while the file is made. */
const WHOLE_TRACE = { steps: Infinity, values: 10_000_000 };

export interface ViewRequest {
  readonly trace: StoredTrace;
  readonly signals?: readonly string[];
  readonly wantsVcd: boolean;
  readonly wantsWitness: boolean;
}

export interface Views {
  readonly waveform: Waveform;
  /** BTOR2 for such a model, else AIGER. */
  readonly witness: string;
  readonly vcd?: { readonly text: string; readonly omittedSignals: number };
}

export function viewsOf(model: Model, asked: Problem, request: ViewRequest): Views {
  const { trace: stored, signals, wantsVcd, wantsWitness } = request;
  const problem = toLinearProblem(asked) ?? asked;
  const [parsed] = parseWitnesses(stored.witness, problem.circuit);
  if (parsed.verdict !== 'fails') throw new Error('the stored witness has no trace');
  const trace = { ...parsed.trace, loop: stored.waveform.loop };
  const whole = wantsVcd ? waveformOf(problem, trace, signals, WHOLE_TRACE) : undefined;
  return {
    waveform: signals ? waveformOf(problem, trace, signals) : stored.waveform,
    witness: wantsWitness && model.btor2 ? model.btor2.writeWitness(parsed.properties[0], trace) : stored.witness,
    vcd: whole && { text: renderVcd(whole), omittedSignals: whole.omittedSignals },
  };
}
