import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseAiger, readAigerFile } from '../../model/aiger/read.js';
import { parseWitnesses, writeWitness } from '../../model/aiger/witness.js';
import { writeAiger } from '../../model/aiger/write.js';
import { checkTrace } from '../../model/check-trace.js';
import { InputError } from '../../model/errors.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { namedSignals } from '../../model/signals.js';
import { Simulator } from '../../model/simulator.js';
import { readBytes } from '../../model/text.js';
import { shortestCounterexample } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { scratch } from '../support/cli.js';

/** Every section, sparse numbers, and a gate that is used before it is defined. */
const FULL = `aag 20 2 3 1 2 1 1 2 1
40
4
6 30 1
8 9 8
10 40
31
12
5
2
0
6
9
40
30 12 41
12 6 8
i0 start now
l1 free
b0 boom
c0 calm
j1 anything
c
c0 only a comment
`;

describe('reading', () => {
  test('the records that ABC writes in place of comments are passed over', () => {
    const circuit = parseAiger('aig 1 1 0 1 0\n2\ni0 go\ncn\0\0\0\x04top\0\nWritten by ABC\n');
    expect(circuit).toMatchObject({ outputs: [2], comments: [] });
    expect(circuit.symbols.inputs.get(0)).toBe('go');
  });

  test('every section is read and renumbered', () => {
    const circuit = parseAiger(FULL);
    expect(circuit).toMatchObject({ outputs: [15], bad: [12], constraints: [5], justice: [[6, 9], []], fairness: [2] });
    expect([circuit.next, circuit.reset, circuit.left, circuit.right].map((array) => [...array])).toEqual([
      [14, 9, 2],
      [1, 8, 0],
      [8, 12],
      [6, 3],
    ]);
    expect(circuit.symbols.inputs.get(0)).toBe('start now');
    expect([...circuit.symbols.constraints]).toEqual([[0, 'calm']]);
    expect(circuit.comments).toEqual(['c0 only a comment']);
    expect(modelOf(circuit).properties.map(({ name }) => name)).toEqual(['boom', 'j0', 'anything']);
  });

  test('outputs are properties only where there is no other', () => {
    expect(modelOf(parseAiger('aag 1 1 0 2 0\n2\n2\n3\n')).properties.map(({ name }) => name)).toEqual(['o0', 'o1']);
    expect(modelOf(parseAiger('aag 0 0 0 0 0\n')).properties).toEqual([]);
  });

  test('binary deltas span bytes, and may look like line ends', () => {
    const bytes = Buffer.concat([
      Buffer.from('aig 202 200 0 1 2\n404\n'),
      Buffer.from([0xac, 0x02, 0x0a, 0x0d, 0x80, 0x01]),
      Buffer.from('o0 out\n'),
    ]);
    const circuit = parseAiger(bytes);
    expect([...circuit.left, ...circuit.right]).toEqual([102, 391, 92, 263]);
    expect(writeAiger(circuit, 'binary')).toEqual(bytes);
  });

  test.each([
    ['CR LF', Buffer.from(FULL.replaceAll('\n', '\r\n'))],
    ['a byte-order mark', Buffer.from(`\ufeff${FULL}`)],
    ['UTF-16', Buffer.from(`\ufeff${FULL}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(FULL, 'utf16le').swap16()],
    ['trailing spaces', Buffer.from(FULL.replace(/\n(?=.)/g, ' \t\n'))],
    ['no last line feed', Buffer.from(FULL.trimEnd())],
    ['blank lines', Buffer.from(`\n${FULL.replace('\n31\n', '\n\n\n31\n')}`)],
    ['gzip', gzipSync(FULL)],
  ])('%s reads like a clean file', (_, bytes) => {
    expect(readAigerFile(join(scratch({ 'm.aag': bytes }), 'm.aag'))).toEqual(parseAiger(FULL));
  });

  test('a chain of 200,000 gates in reverse order', () => {
    const gates = 200_000;
    const lines = Array.from({ length: gates }, (_, i) => `${2 * (gates + 1 - i)} ${2 * (gates - i) + 1} 1`);
    const circuit = parseAiger(`aag ${gates + 1} 1 0 1 ${gates}\n2\n${2 * gates + 2}\n${lines.join('\n')}\n`);
    const simulator = new Simulator(circuit);
    simulator.evaluate(new Uint8Array(), Uint8Array.of(1));
    expect(simulator.value(circuit.outputs[0])).toBe(true);
  });

  test('bits with one stem form a word', () => {
    const circuit = parseAiger('aag 3 3 0 0 0\n2\n4\n6\ni0 n[2]\ni1 n[1]\n');
    expect(namedSignals(circuit).map(({ name, bits }) => [name, bits])).toEqual([
      ['n', [4, 2]],
      ['i2', [6]],
    ]);
  });
});

describe('refusing', () => {
  test.each([
    ['', /^f:1: the file is empty/],
    ['hello\n', /^f:1: an AIGER file starts with/],
    ['aag 1 1 0 0\n', /^f:1: the header .* needs 5 to 9 numbers/],
    ['aag 3 1 0 1 1\n2\n4\n', /^f:4: the file ends where a gate should be/],
    ['aag 2 1 0 1 1\n2\n4\n4 2 40\n', /^f:4: gate 4 reads literal 40, but the header allows at most 5/],
    ['aag 3 1 0 1 2\n2\n4\n4 6 2\n6 4 2\n', /^f:5: gate 6 depends on itself/],
    ['aag 2 1 0 1 1\n2\n4\n4 2 5\n', /^f:4: gate 4 depends on itself/],
    ['aag 3 1 0 1 0\n2\n6\n', /^f:3: literal 6 is used but never defined/],
    ['aag 2 2 0 0 0\n2\n2\n', /^f:3: literal 2 is defined on line 2 already/],
    ['aag 1 1 0 0 0\n3\n', /^f:2: an input is defined as literal 3/],
    ['aag 1 1 0 1 0\n2\n2x\n', /^f:3: expected an output but found "2x"/],
    ['aag 2 1 1 0 0\n2\n4 2 2\n', /^f:3: latch 4 resets to literal 2/],
    ['aag 1 1 0 0 0\n2\ni1 a\n', /^f:3: symbol i1 names nothing/],
    ['aag 1 1 0 0 0\n2\nc text\n', /^f:3: expected a symbol/],
    ['aig 4000000000 0 0 0 4000000000\n', /^f:1: a number .* is too large/],
    ['aig 2000000000 2000000000 0 0 0\n', /^f:1: the header promises 2000000000 variables/],
    ['aig 9000000 0 0 0 9000000\n', /^f:1: the header promises 9000000 items, but only 0 bytes/],
    ['aag 0 0 0 0 0 0 0 1\n2000000000\n', /^f:3: the file ends where a justice literal/],
    ['aig 2 1 0 0 1\n\x00\x00', /^f: byte 16: gate 4 reads itself/],
    ['aig 2 1 0 0 1\n\x02\x05', /gate 4 reads a literal below 0/],
    ['aig 2 1 0 0 1\n\x02', /gate 4 is where the file ends/],
  ])('%j', (text, message) => {
    expect(() => parseAiger(text, 'f')).toThrow(message);
  });

  test('a file that unpacks past the limit', () => {
    const file = join(scratch({ 'm.gz': gzipSync(Buffer.alloc(3 * 2 ** 20)) }), 'm.gz');
    expect(() => readBytes(file, 2 ** 20)).toThrow(/larger than the limit of 1 MB/);
  });

  test('a mutated file gives a circuit that can be written back, or a located message', () => {
    const random = new Random(7);
    const samples = [Buffer.from(FULL), writeAiger(parseAiger(FULL), 'binary')];
    let refused = 0;
    for (let round = 0; round < 4000; round++) {
      const bytes = [...samples[round % 2]];
      for (let edits = 1 + random.below(3); edits > 0; edits--) {
        bytes.splice(
          random.below(bytes.length),
          random.below(2),
          ...(random.chance(0.7) ? [random.pick([10, 32, 48, 49, 50, 57, 0, 200])] : []),
        );
      }
      let circuit: ReturnType<typeof parseAiger>;
      try {
        circuit = parseAiger(Uint8Array.from(bytes), 'f');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^f(:\d+|: byte \d+):/);
        refused++;
        continue;
      }
      expect(parseAiger(writeAiger(circuit, 'binary')).left).toEqual(circuit.left);
    }
    expect(refused).toBeGreaterThan(1000);
  });
});

describe('writing', () => {
  test.each(['ascii', 'binary'] as const)('%s reads back the same', (format) => {
    expect(parseAiger(writeAiger(parseAiger(FULL), format))).toEqual(parseAiger(FULL));
  });

  test('initial constraints keep their meaning', () => {
    for (let seed = 0; seed < 200; seed++) {
      const problem = randomProblem(seed, 'invariant');
      const written = parseAiger(writeAiger({ ...problem.circuit, bad: [problem.property.bad] }, 'binary'));
      expect(shortestCounterexample(modelOf(written).properties[0].problem)).toEqual(shortestCounterexample(problem));
    }
  });
});

describe('witnesses', () => {
  // The first latch toggles while the input is 1; the second starts at 1 and stays.
  const circuit = parseAiger('aag 6 1 2 0 3 1 0 1\n2\n4 13\n6 6 1\n4\n1\n4\n8 4 3\n10 5 2\n12 9 11\n');
  const [bad, justice] = modelOf(circuit).properties.map(({ problem }) => problem);

  test('blocks, comments, progress lines and x are read', () => {
    const [first, second, third] = parseWitnesses(
      'u0\nc hello\n1\nb0\nxx\n1\nx\n.\n2\nb0j0\n.\n1\nj0\n01\n1\n0\n.\n',
      circuit,
    );
    expect([...first.trace.initial]).toEqual([0, 1]);
    expect(checkTrace(bad, first.trace)).toBeNull();
    expect(second).toEqual({ verdict: 'unknown', properties: ['b0', 'j0'] });
    expect(third.trace.loop).toBe(1);
    expect(checkTrace(justice, third.trace)).toBeNull();
    expect(writeWitness(third)).toBe('1\nj0\n01\n1\n0\n.\n');
  });

  test('the format of 2007', () => {
    expect(checkTrace(bad, parseWitnesses('1\n1\n0\n', circuit)[0].trace)).toBeNull();
    expect(parseWitnesses('0\n', circuit)).toEqual([{ verdict: 'holds', properties: ['b0'] }]);
  });

  test('a circuit without inputs or latches has empty lines', () => {
    const [{ trace }] = parseWitnesses('1\nb0\n\n\n.\n', parseAiger('aag 0 0 0 1 0\n1\n'));
    expect(trace.inputs).toHaveLength(1);
  });

  test.each([
    ['1\nb0\n01\n1\n', /w:4: the witness ends without its closing/],
    ['1\nb0\n011\n1\n.\n', /w:3: expected the initial state as 2 characters/],
    ['sat\n', /w:1: expected a status/],
  ])('%j is refused', (text, message) => {
    expect(() => parseWitnesses(text, circuit, 'w')).toThrow(message);
  });
});
