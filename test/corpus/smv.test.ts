import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { checkTrace } from '../../model/check-trace.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { loadModelFile } from '../../model/load.js';
import { countStates, decide } from '../model/smv/check.js';
import { corpus } from '../support/tools.js';

describe.each(['smv', 'smv-ltl'])('%s', (folder) => {
  const rows = parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true });
  const files = readdirSync(corpus(folder)).filter((file) => file.endsWith('.smv'));

  test.each(files)('%s has the published verdicts and number of states', async (file) => {
    const model = await loadModelFile({ path: corpus(folder, file) });
    const own = rows.filter((row) => row.file === file);
    expect(model.warnings).toEqual([]);
    expect(own.length).toBeGreaterThan(0);
    for (const { property, verdict, kind = 'ltl' } of own) {
      const { problem } = model.properties[property];
      expect(problem.property.kind).toBe(kind);
      const answer = decide(problem);
      expect(answer.verdict, `property ${property}`).toBe(verdict);
      // A trace for a CTL formula is evidence about its linear equivalent.
      if (answer.trace) expect(checkTrace(toLinearProblem(problem), answer.trace)).toBeNull();
    }
    // NuSMV prints six digits.
    const states = own[0].reachable_states;
    if (states) expect(Number(countStates(model).toPrecision(6))).toBe(Number(states));
  });
});
