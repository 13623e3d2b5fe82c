import { expect, test } from 'vitest';
import { confirm, suspectsOf } from '../../results/regression/confirm.js';
import { junitReport } from '../../results/render/gate/junit.js';
import { markdownReport } from '../../results/render/gate/markdown.js';
import { textReport } from '../../results/render/gate/text.js';
import { Nights, on } from '../support/gate-nights.js';

const hostile = (more) => (job) => ({ engine: '<b>|"e"', ...(job.instance === 'm3' && more) });
const regressed = () =>
  new Nights()
    .add(5, hostile())
    .add(1, hostile({ clauses: 206, details: { command: 'bmcbench check m3' } }))
    .judge();

test('a quiet night is the verdict and its coverage', () => {
  expect(textReport(new Nights().add(5).judge(), { width: 80, colour: false })).toMatch(
    /^No regression in 12 results against 4 earlier runs.\n\nCoverage: 12 results compared, none left out. The least slowdown that could have shown is 1.\d\d×.*\n$/,
  );
});

test('Markdown has the verdict first, only the changed row, its command, and no markup from a name', () => {
  const report = markdownReport(regressed());
  expect(report).toMatch(/^### Regression: .* on m3: clauses 103 → 206 \(2.00×\), since c4..c5/);
  expect(report.match(/^\| /gm)).toHaveLength(3);
  expect(report).toContain('\n    bmcbench regress --run n5 --suite suite --instance m3 --property 0 --engine ');
  expect(report.replace(/^ {4}.*/gm, 'a code block')).not.toContain('<b>');
});

test('JUnit has a case for each result, and an error where nothing could be compared', () => {
  const report = junitReport(regressed());
  expect(report).toContain('tests="12" failures="1" errors="0"');
  expect(report).toContain('classname="&#60;b&#62;|&#34;e&#34;" name="suite/m3 #0"><failure message="clauses 103');
  expect(junitReport(new Nights().add(1).judge())).toContain('tests="1" failures="0" errors="1"');
});

test('a second measurement clears or confirms a slowdown, and leaves counters alone', () => {
  const assessed = (change) => new Nights().add(8).add(1, on('m3', change)).judge();
  const first = assessed({ times: 2, clauses: 200 });
  expect(suspectsOf(first)).toMatchObject([{ kind: 'slower' }]);
  expect(confirm(first, assessed({}))).toMatchObject({
    findings: [{ kind: 'larger' }],
    notes: [expect.stringContaining('Not confirmed')],
  });
  expect(confirm(first, assessed({ times: 2 })).findings[1]).toMatchObject({
    status: 'regression',
    text: expect.stringContaining('measured twice'),
  });
});
