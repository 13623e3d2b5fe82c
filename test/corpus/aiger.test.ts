import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseAiger, readAigerFile } from '../../model/aiger/read.js';
import { parseWitnesses } from '../../model/aiger/witness.js';
import { writeAiger } from '../../model/aiger/write.js';
import { checkTrace } from '../../model/check-trace.js';
import { modelOf } from '../../model/model.js';
import { readBytes, readText } from '../../model/text.js';
import { corpus } from '../support/tools.js';

test('every AIGER file is read, and survives the way through ASCII', () => {
  const files = readdirSync(corpus(), { recursive: true }).filter((name) => /\.a[ai]g$/.test(name));
  expect(files.length).toBeGreaterThan(400);
  const refusals = files.flatMap((name) => (name.startsWith('certificates') ? refusalOf(name) : []));
  // A witness circuit may have reset functions, which go beyond AIGER 1.9 and must be refused as such.
  for (const { message } of refusals) expect(message).toContain('reset functions are not part of AIGER 1.9');
  for (const name of files.filter((one) => !refusals.some((refusal) => refusal.name === one))) {
    const binary = writeAiger(readAigerFile(corpus(name)), 'binary');
    expect(writeAiger(parseAiger(writeAiger(parseAiger(binary), 'ascii')), 'binary').equals(binary), name).toBe(true);
    // The published bytes are the independent reference. Only symbols may be in another order there.
    const { symbols, ...circuit } = parseAiger(binary);
    const bare = writeAiger({ ...circuit, comments: [], symbols: parseAiger('aag 0 0 0 0 0').symbols }, 'binary');
    const gates = bare.subarray(-2 * circuit.gateCount);
    if (name.endsWith('.aig')) expect(readBytes(corpus(name)).includes(gates), name).toBe(true);
  }
});

function refusalOf(name) {
  try {
    readAigerFile(corpus(name));
    return [];
  } catch ({ message }) {
    return [{ name, message }];
  }
}

function publishedWitness(name) {
  const circuit = readAigerFile(corpus('format', `${name}.aag`));
  const [{ trace }] = parseWitnesses(readText(corpus('format', `${name}.wit`)), circuit);
  return { problem: modelOf(circuit).properties[0].problem, trace };
}

test('the published witness of cnt1e replays', () => {
  const { problem, trace } = publishedWitness('cnt1e');
  expect(checkTrace(problem, trace)).toBeNull();
});

test('that of cnt1 lacks the empty input vector of its bad step, and replays only with it', () => {
  const { problem, trace } = publishedWitness('cnt1');
  expect(checkTrace(problem, trace)).toBe('step 0 is not a bad state');
  expect(checkTrace(problem, { ...trace, inputs: [...trace.inputs, new Uint8Array()] })).toBeNull();
});
