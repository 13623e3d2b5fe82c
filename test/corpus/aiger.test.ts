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
  for (const name of files) {
    const binary = writeAiger(readAigerFile(corpus(name)), 'binary');
    expect(writeAiger(parseAiger(writeAiger(parseAiger(binary), 'ascii')), 'binary').equals(binary), name).toBe(true);
    // The published bytes are the independent reference. Only symbols may be in another order there.
    const { symbols, ...circuit } = parseAiger(binary);
    const bare = writeAiger({ ...circuit, comments: [], symbols: parseAiger('aag 0 0 0 0 0').symbols }, 'binary');
    const gates = bare.subarray(-2 * circuit.gateCount);
    if (name.endsWith('.aig')) expect(readBytes(corpus(name)).includes(gates), name).toBe(true);
  }
});

test.each(['cnt1', 'cnt1e'])('the published witness of %s replays', (name) => {
  const circuit = readAigerFile(corpus('format', `${name}.aag`));
  const [{ trace }] = parseWitnesses(readText(corpus('format', `${name}.wit`)), circuit);
  expect(checkTrace(modelOf(circuit).properties[0].problem, trace)).toBeNull();
});
