import { expect, test } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { WORD_OPERATORS } from '../../harness/judge/word-operators.js';
import { replayWords } from '../../harness/judge/word-replay.js';
import { OPERATORS } from '../../model/btor2/operators.js';
import { parseBtor2 } from '../../model/btor2/parse.js';
import { readBtor2 } from '../../model/btor2/read.js';
import { witnessBlocks } from '../../model/btor2/witness-blocks.js';
import { writeBtor2 } from '../../model/btor2/write.js';
import { stepsOf } from '../../model/btor2/write-witness.js';
import { checkTrace } from '../../model/check-trace.js';
import { Random } from '../../model/random.js';
import { boundOf } from '../../model/trace.js';
import { randomProblem } from '../../suites/random/problems.js';
import { randomModel } from '../model/btor2/reference.js';
import { search } from '../support/bounded.js';

function replay(text, witness, label = 'b0') {
  const program = parseBtor2(text, 'model');
  const [block] = witnessBlocks(witness, 'witness', program.nodes);
  return replayWords(program, block, label);
}

function startsInCircle(text) {
  const { init } = parseBtor2(text, 'model');
  const reads = (node) => (init.get(node) ?? node).operands.map((operand) => operand.node);
  return [...init.keys()].some((state) => {
    const read = new Set(reads(state));
    for (const node of read) for (const next of reads(node)) read.add(next);
    return read.has(state);
  });
}

test('every operator on words agrees with its circuit, on all operands of 1, 3 and 4 bits', () => {
  const structural = ['concat', 'ite', 'read', 'slice', 'write'];
  expect([...Object.keys(WORD_OPERATORS), ...structural].sort()).toEqual([...OPERATORS.keys()].sort());
  for (const [op, operator] of Object.entries(WORD_OPERATORS)) {
    for (const width of /iff|implies/.test(op) ? [1] : [1, 3, 4]) {
      const operands = /ext/.test(op) ? '3 2' : /^(not|inc|dec|neg|red)/.test(op) ? '3' : '3 4';
      const resultWidth = /ext/.test(op) ? width + 2 : typeof operator(1n, 1n, width) === 'boolean' ? 1 : width;
      const { circuit } = readBtor2(
        `1 sort bitvec ${width}\n2 sort bitvec ${resultWidth}\n3 input 1 a\n4 input 1 b\n5 ${op} 2 ${operands} result\n`,
      );
      const [a, b, result] = ['a', 'b', 'result'].map(
        (name) => circuit.signals.find((each) => each.name === name).bits,
      );
      const inputs = Array.from({ length: 4 ** width }, (_, all) =>
        Uint8Array.from({ length: 2 * width }, (_, bit) => (all >> bit) & 1),
      );
      for (const values of stepsOf(circuit, { initial: new Uint8Array(), inputs }))
        expect(BigInt.asUintN(resultWidth, BigInt(operator(values(a), values(b), width))), op).toBe(values(result));
    }
  }
});

test.each([1, 7])(
  'the shortest witnesses of random models with arrays of %i index bits replay, and no shorter part does',
  (indexWidth) => {
    let replayed = 0;
    for (let seed = 0; seed < 40; seed++) {
      const { text } = randomModel(new Random(seed), indexWidth, indexWidth === 1);
      const model = readBtor2(text, 'random.btor2', 4);
      const { trace } = search(bmc, model.properties[0].problem, 4);
      // Where `init` goes in a circle, a witness cannot say which of its solutions is meant.
      if (!trace || startsInCircle(text)) continue;
      expect(replay(text, model.btor2.writeWitness('b0', trace)), text).toBe(boundOf(trace));
      const shorter =
        boundOf(trace) > 0 && model.btor2.writeWitness('b0', { ...trace, inputs: trace.inputs.slice(0, -1) });
      if (shorter) expect(replay(text, shorter), text).toMatch(/is a bad state/);
      replayed++;
    }
    expect(replayed).toBeGreaterThan(10);
  },
);

test('a lasso with one input flipped is judged as on the circuit', () => {
  const random = new Random(1);
  const verdicts = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const { circuit, property } = randomProblem(seed, 'justice');
    const text = writeBtor2({ ...circuit, bad: [], justice: [property.literals] });
    const { btor2, properties } = readBtor2(text);
    const { trace } = search(bmc, properties[0].problem, 6);
    if (!trace || circuit.inputCount === 0) continue;
    expect(replay(text, btor2.writeWitness('j0', trace), 'j0'), text).toBe(boundOf(trace));
    random.pick(trace.inputs)[random.below(circuit.inputCount)] ^= 1;
    const witness = btor2.writeWitness('j0', trace);
    const isValid = checkTrace(properties[0].problem, btor2.parseWitness(witness, 'w')) === null;
    expect(typeof replay(text, witness, 'j0') === 'number', text).toBe(isValid);
    verdicts.add(isValid);
  }
  expect(verdicts.size).toBe(2);
});

test.each([
  ['#0\n0 00\n@0\n#1\n0 01\n@1\n@2\n@3', 3],
  ['#0\n0 11\n@0', 'the state n does not have the value of its init in step 0'],
  ['@0\n#1\n0 11\n@1', 'the state n does not have the value of its next in step 1'],
])('what a witness says of a state is held against the model: %j', (steps, expected) => {
  const counter =
    '1 sort bitvec 2\n2 sort bitvec 1\n3 zero 1\n4 state 1 n\n5 init 1 4 3\n6 inc 1 4\n7 next 1 4 6\n8 redand 2 4\n9 bad 8\n';
  expect(replay(counter, `sat\nb0\n${steps}\n.\n`)).toBe(expected);
});
