/** A file of witnesses is valid if every trace in it shows every property that it names to fail. */
import { parseWitnesses } from '../../../../model/aiger/witness.js';
import { parseBtor2 } from '../../../../model/btor2/parse.js';
import { witnessBlocks } from '../../../../model/btor2/witness-blocks.js';
import { checkTrace } from '../../../../model/check-trace.js';
import { InputError } from '../../../../model/errors.js';
import { formatOfFile } from '../../../../model/formats.js';
import { toLinearProblem } from '../../../../model/formula/ctl-to-ltl.js';
import { LIMITS } from '../../../../model/limits.js';
import type { Model } from '../../../../model/model.js';
import type { Problem } from '../../../../model/problem.js';
import { readText } from '../../../../model/text.js';
import { boundOf, type Trace } from '../../../../model/trace.js';
import { replayWords } from '../../../judge/word-replay.js';
import { mayDeadEnd } from '../dead-ends.js';
import { labelAmong } from '../display.js';
import { upToFirstBad } from '../to-aiger.js';
import type { Finding, Subject } from './finding.js';

/** That one property fails. */
interface Claim {
  readonly label: string;
  /** -1 if the model has no such property. */
  readonly index: number;
  /** The bound, or what is wrong. */
  replay(): number | string;
}

export async function certifyAigerWitness(subject: Subject, text: string, file: string): Promise<Finding> {
  const { chosen } = subject;
  const model = await subject.load();
  const replayer = new Replayer(model, file);
  const blocks = parseWitnesses(text, ([label]) => replayer.problemOf(label)?.circuit ?? model.circuit, file);
  const claims = blocks.flatMap((block) =>
    block.verdict === 'fails' ? block.properties.map((label) => replayer.claim(label, block.trace)) : [],
  );
  const bare = blocks.flatMap((block) => (block.verdict === 'holds' && chosen === null ? block.properties : []));
  if (bare.length > 0)
    replayer.notes.push(`it says without evidence that ${bare.join(', ')} holds, which was not checked`);
  return findingOf('aiger-witness', claims, chosen, file, replayer.notes);
}

export async function certifyBtor2Witness(subject: Subject, text: string, file: string): Promise<Finding> {
  const { source, chosen } = subject;
  if (source.kind !== 'file' || formatOfFile(source.path) !== 'btor2')
    throw new InputError('this is a BTOR2 witness, but the model is not BTOR2; give the model that the tool read', {
      file,
    });
  const program = parseBtor2(readText(source.path, LIMITS.btor2Bytes), source.path);
  const blocks = [...witnessBlocks(text, file, program.nodes)];
  if (source.formulas || source.properties || source.fairness) {
    const model = await subject.load();
    const replayer = new Replayer(model, file);
    const trace = blocks.length === 1 && model.btor2?.parseWitness(text, file);
    if (!trace)
      throw new InputError(
        'against a formula, only one witness without large arrays can be replayed; leave the formula out',
        { file },
      );
    return findingOf('btor2-witness', [replayer.claim(blocks[0].labels[0], trace)], chosen, file, replayer.notes);
  }
  const claims = blocks.flatMap((block) =>
    block.labels.map((label): Claim => {
      const [own, before] = label[0] === 'b' ? [program.bad, 0] : [program.justice, program.bad.length];
      const position = Number(label.slice(1));
      return {
        label,
        index: position < own.length ? before + position : -1,
        replay: () => replayWords(program, block, label),
      };
    }),
  );
  return findingOf('btor2-witness', claims, chosen, file, []);
}

function findingOf(
  format: Finding['format'],
  all: readonly Claim[],
  chosen: number | null,
  file: string,
  notes: string[],
): Finding {
  if (all.length === 0)
    throw new InputError(
      'the file has no trace, and an answer alone is no evidence; for "holds", give a witness circuit',
      { file },
    );
  const claims = all.filter(({ index }) => chosen === null || index === chosen);
  const properties =
    chosen === null ? [...new Set(claims.map(({ index }) => index).filter((index) => index >= 0))] : [chosen];
  const finding = { format, claim: 'fails', properties, notes } as const;
  if (claims.length === 0) return { ...finding, why: `it has no trace for property ${chosen}` };
  const results = claims.map((claim) => claim.replay());
  const wrong = results.findIndex((result) => typeof result === 'string');
  if (wrong < 0) return { ...finding, why: null, bound: Number(results[0]) };
  return { ...finding, why: `${claims.length > 1 ? `${claims[wrong].label}: ` : ''}${results[wrong]}` };
}

class Replayer {
  readonly notes: string[] = [];
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly model: Model,
    private readonly file: string,
  ) {
    const kinds = model.properties.map((each) => ('problem' in each ? each.problem.property.kind : each.fault.kind));
    for (const index of kinds.keys())
      for (const isLasso of [false, true]) {
        const label = labelAmong(kinds, index, isLasso);
        // AIGER's own numbering wins over the label that a formula borrows.
        const isOwn = kinds[index] === 'invariant' || kinds[index] === 'justice';
        if (isOwn || !this.indices.has(label)) this.indices.set(label, index);
      }
  }

  problemOf(label: string): Problem | undefined {
    const property = this.model.properties[this.indices.get(label) ?? -1];
    if (!property) return undefined;
    if ('fault' in property) throw new InputError(property.fault.message);
    const problem = toLinearProblem(property.problem);
    if (problem) return problem;
    throw new InputError(`no single path refutes ${property.name}; check it with --engine bdd`, { file: this.file });
  }

  claim(label: string, trace: Trace): Claim {
    return { label, index: this.indices.get(label) ?? -1, replay: () => this.replay(label, trace) };
  }

  private replay(label: string, given: Trace): number | string {
    const problem = this.problemOf(label);
    if (!problem) return `the model has no property ${label}`;
    const { circuit, property } = problem;
    const trace = property.kind === 'invariant' ? upToFirstBad(circuit, property.bad, { ...given, loop: null }) : given;
    const why = checkTrace(problem, trace);
    // The format does not say where a lasso closes, and for a formula the earliest place need not be the right one.
    const laterLoops =
      why && property.kind === 'ltl' && trace.loop !== null ? [...trace.inputs.keys()].slice(trace.loop + 1) : [];
    if (why && laterLoops.every((loop) => checkTrace(problem, { ...trace, loop }))) return why;
    if (this.model.approximation?.isRunOfDesign(trace) === false)
      return 'its reads of a large array do not fit the writes';
    if (trace.loop === null && mayDeadEnd(problem))
      this.notes.push(`the prefix for ${label} may lead only into a dead end`);
    return boundOf(trace);
  }
}
