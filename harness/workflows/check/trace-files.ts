/** What `check` makes of its traces: the chosen signals, VCD files, and the witness in the model's own format. */

import { parseAiger } from '../../../model/aiger/read.js';
import { writeWitness } from '../../../model/aiger/witness.js';
import { writeAiger } from '../../../model/aiger/write.js';
import { InputError } from '../../../model/errors.js';
import { counted } from '../../../results/records/format.js';
import type { JobResult, StoredTrace } from '../../../results/records/records.js';
import { hasWaveform } from '../../../results/records/stored-trace.js';
import { renderVcd } from '../../../results/render/vcd.js';
import type { ModelSource } from '../../../suites/suite.js';
import { type Slot, UNTIMED } from '../../job/slot.js';
import type { Inspection } from '../../plan/instances.js';
import { labelAmong } from '../../problems/circuit/display.js';
import { signalsMatching } from '../../problems/circuit/signal-patterns.js';
import type { Views } from '../../problems/circuit/views.js';
import type { Question } from '../../problems/question.js';
import type { Reply } from '../../workers/protocol.js';
import { numbered, numberedAs, writeOutput } from '../output-files.js';
import type { Say } from '../say.js';
import type { CheckRequest } from './plan.js';

export class TraceFiles {
  private readonly signals: readonly string[] | undefined;
  private vcdCount = 0;

  constructor(
    private readonly slot: Slot,
    private readonly request: CheckRequest,
    private readonly inspection: Inspection,
    private readonly say: Say,
  ) {
    this.signals = request.signals?.flatMap((list) => list.split(',')).map((pattern) => pattern.trim());
  }

  /** Asked first, so that a long search is not lost for a slip in a name. */
  async requireSignals(source: ModelSource): Promise<void> {
    const { signals } = this;
    if (signals && this.inspection.witnessFormat !== 'own')
      unwrap(await this.slot.untimedWorker.call('requireSignals', { source, signals }, UNTIMED));
  }

  /** The result with its trace as it was asked for. The first VCD file has the given name, and later ones a number. */
  async add(result: JobResult, question: Question): Promise<JobResult> {
    const { signals, request } = this;
    const wants = { wantsVcd: request.vcd !== undefined, wantsWitness: request.witness !== undefined };
    await this.writeVacuityWitnesses(result, question);
    const { trace, instance } = result;
    if (!trace || !(signals || wants.wantsVcd || wants.wantsWitness)) return result;
    if (signals && !hasWaveform(trace)) this.say('--signals has no effect: this kind of answer has no signals');
    const { vcd, ...viewed } = trace.display
      ? storedViews(trace, signals, wants.wantsVcd)
      : unwrap(await this.slot.untimedWorker.call('view', { question, trace, signals, ...wants }, UNTIMED));
    if (vcd && request.vcd !== undefined) {
      const file = this.vcdCount++ === 0 ? request.vcd : numbered(request.vcd, instance.property);
      writeOutput(file, vcd.text);
      if (this.inspection.instances.length > 1) this.say(`${file} has the trace of property ${instance.property}`);
      if (vcd.omittedSignals > 0)
        this.say(`${file} lacks ${counted(vcd.omittedSignals, 'signal')}, for its size; choose some with --signals`);
    }
    return { ...result, trace: { ...trace, ...viewed } };
  }

  finish(results: readonly JobResult[]): void {
    const { vcd, witness } = this.request;
    if (vcd !== undefined && this.vcdCount === 0)
      this.say(`${vcd} was not written: there is no trace of signals to show`);
    if (witness === undefined) return;
    const isOwn = this.inspection.witnessFormat === 'own' || results.some(({ trace }) => trace?.display);
    if (isOwn) this.writeOwnWitnesses(witness, results);
    else this.writeCircuitWitnesses(witness, results);
  }

  /** One numbered file for each occurrence that has a witness: after the property's number, if there are several. */
  private async writeVacuityWitnesses({ instance, vacuityReport }: JobResult, question: Question): Promise<void> {
    const { witness: named } = this.request;
    if (named === undefined) return;
    const prefix = this.inspection.instances.length > 1 ? `${instance.property}.` : '';
    for (const { occurrence, ...trace } of vacuityReport?.witnesses ?? []) {
      const asBtor2 = { question, trace, wantsVcd: false, wantsWitness: true };
      const isBtor2 = !trace.display && this.inspection.witnessFormat === 'btor2';
      const { witness } = isBtor2 ? unwrap(await this.slot.untimedWorker.call('view', asBtor2, UNTIMED)) : trace;
      const file = numberedAs(named, `${prefix}${occurrence}`, trace.display?.witnessFormat?.ending);
      writeOutput(file, witness);
      this.say(`${file} has the witness for occurrence ${occurrence} of property ${instance.property}`);
    }
  }

  /** These formats have no place for a second answer, so with several properties each gets a numbered file. */
  private writeOwnWitnesses(witness: string, results: readonly JobResult[]): void {
    for (const { instance, trace } of results) {
      // Only its whole ending tells a reader that `out.1.kripke.json` is a model.
      const ending = trace?.display?.witnessFormat?.ending;
      const kept = witness.endsWith(`.${ending}`) ? ending : undefined;
      const file = results.length > 1 ? numberedAs(witness, instance.property, kept) : witness;
      // A deadlock in the initial state has a witness of no moves, which must replace that of an earlier check.
      if (!trace || (trace.witness === '' && ending === undefined))
        this.say(`${file} was not written: the answer has no witness`);
      else {
        // Tools tell the two forms of AIGER by the name, and some read only the binary one.
        const isBinary = trace.display?.witnessFormat?.ending === 'aag' && /\.aig$/i.test(file);
        writeOutput(file, isBinary ? writeAiger(parseAiger(trace.witness), 'binary') : trace.witness);
        if (results.length > 1) this.say(`${file} has the witness of property ${instance.property}`);
      }
    }
  }

  private writeCircuitWitnesses(witness: string, results: readonly JobResult[]): void {
    const { witnessFormat, kinds } = this.inspection;
    for (const { instance } of results.filter(({ job, trace }) => job.verdict === 'fails' && !trace))
      this.say(`${witness} has no witness of property ${instance.property}: its answer came without a checked trace`);
    writeOutput(witness, witnessFormat === 'btor2' ? btor2Witnesses(results) : aigerWitnesses(results, kinds));
  }
}

/** Another kind's waveform cannot be made anew from its witness, so the stored one serves. */
function storedViews(
  { witness, waveform: stored }: StoredTrace,
  patterns: readonly string[] | undefined,
  wantsVcd: boolean,
): Views {
  if (stored.signals.length === 0) return { witness, waveform: stored };
  const waveform = patterns ? { ...stored, signals: signalsMatching(stored.signals, patterns) } : stored;
  const vcd = wantsVcd ? { text: renderVcd(waveform), omittedSignals: waveform.omittedSignals } : undefined;
  return { witness, waveform, vcd };
}

function holds({ job }: JobResult): boolean {
  return job.verdict === 'holds' && !job.wrong;
}

function aigerWitnesses(results: readonly JobResult[], kinds: Inspection['kinds']): string {
  const blockOf = (result: JobResult): string => {
    const properties = [labelAmong(kinds, Number(result.instance.property))];
    return result.trace?.witness ?? writeWitness({ verdict: holds(result) ? 'holds' : 'unknown', properties });
  };
  return results.map(blockOf).join('');
}

/** The format has blocks for counterexamples only, and simulators stop at anything else. */
function btor2Witnesses(results: readonly JobResult[]): string {
  const blocks = results.map(({ trace }) => trace?.witness ?? '').join('');
  return blocks || (results.length > 0 && results.every(holds) ? 'unsat\n' : 'unknown\n');
}

function unwrap<Value>(reply: Reply<Value>): Value {
  if ('value' in reply) return reply.value;
  const { message = reply.failure.reason, badInput } = reply.failure;
  throw badInput ? new InputError(message) : new Error(message);
}
