import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { scratch } from '../support/cli.js';
import { expectReleased, FIXTURES, fieldsOf, output, unpacked } from './release.js';

const TOGGLE = 'aag 1 0 1 0 0 1\n2 3\n2\nl0 on\n';

/** The terms of a help page under each heading, with their wrapped descriptions joined. */
function entriesOf(help) {
  return help.split(/\n\n+/).flatMap((section) => {
    const [heading, ...lines] = section.replace(/\n {3,}/g, '  ').split('\n');
    return lines.map((line) => {
      const [term, ...text] = line.trim().split(/ {2,}/);
      return { heading, term, text: text.join(' ') };
    });
  });
}

async function factsOfCommand(path) {
  const help = await output([...path, '--help']);
  const name = ['bmcbench', ...path].join(' ');
  const entries = entriesOf(help);
  // The names of values are only words for people.
  const shape = (term) => term.replace(/([<[])[^>\]]*?(\.\.\.)?([>\]])/g, '$1$2$3');
  const operands =
    help
      .split('\n')[0]
      .replace('[options]', '')
      .match(/[<[].*?[>\]]/g) ?? [];
  const least = operands.filter((operand) => operand.startsWith('<')).length;
  const most = operands.at(-1)?.includes('...') ? Infinity : operands.length;
  const facts = [0, 1, 2, 3].filter((n) => n >= least && n <= most).map((n) => `${name} takes ${n} operands`);
  for (const { term, text } of entries.filter(
    ({ heading, term }) => heading === 'Arguments:' || term.startsWith('-'),
  )) {
    const flags = term.startsWith('-') ? shape(term).split(', ') : ['operand'];
    const choices = /choices: ((?:"[^"]*",? ?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
    const byDefault = /default: ("[^"]*"|[\d.]+)\)/.exec(text)?.[1];
    facts.push(
      ...flags.map((flag) => `${name} ${flag}`),
      ...choices.map((choice) => `${name} ${flags.at(-1)} takes ${choice}`),
    );
    if (byDefault) facts.push(`${name} ${flags.at(-1)} is ${byDefault} by default`);
  }
  const inner = entries.filter(({ heading }) => heading === 'Commands:').map(({ term }) => term.split(/[ |]/)[0]);
  const below = await Promise.all(
    inner.filter((word) => word !== 'help').map((word) => factsOfCommand([...path, word])),
  );
  return [...facts, ...below.flat()];
}

test('the commands, with their flags, choices and defaults', async () => {
  expectReleased('commands', await factsOfCommand([]));
});

test('the engines, with their kinds of property and their options', async () => {
  const rows = (await output('list engines')).split('\n').map((line) => line.split(/ {2,}/));
  const engines = rows.filter((cells) => /^(yes|no)$/.test(cells[2]));
  const options = rows.filter((cells) => /^\w+=/.test(cells[0]));
  expectReleased('engines', [
    ...engines.flatMap(([name, kinds]) => kinds.split(' ').map((kind) => `${name} checks ${kind}`)),
    ...options.flatMap((cells) => {
      const [option, values] = cells[0].split('=');
      const users = cells.at(-2).split(' ');
      return users.flatMap((name) => values.split('|').map((value) => `${name} takes ${option}=${value}`));
    }),
  ]);
});

function keysOf(path, schema) {
  const { anyOf = [], properties = {}, required = [], items, additionalProperties, type, enum: words = [] } = schema;
  return [
    ...[type ?? []].flat().map((name) => `${path} takes ${name}`),
    ...words.map((word) => `${path} takes "${word}"`),
    ...(type === 'string' && words.length === 0 ? [`${path} is not held to a list of words`] : []),
    ...(type === 'object' ? [`${path} needs [${required}]`] : []),
    ...('default' in schema ? [`${path} is ${JSON.stringify(schema.default)} by default`] : []),
    ...anyOf.flatMap((one) => keysOf(path, one)),
    ...Object.entries(properties).flatMap(([key, inner]) => keysOf(`${path}.${key}`, inner)),
    ...(items ? keysOf(`${path}[]`, items) : []),
    ...(additionalProperties ? keysOf(`${path}.*`, additionalProperties) : []),
  ];
}

test("the config's keys, with their types and defaults", async () => {
  expectReleased('config', keysOf('config', JSON.parse(await output('init --schema'))));
});

test('a manifest with every key gives the released instances', async () => {
  const files = {
    'toggle.aag': TOGGLE,
    'toggle.v':
      'module blink(clk);\ninput clk;\nreg on;\ninitial on = 0;\nalways @(posedge clk) on = !on;\nendmodule\n',
    'toggle.ctl': 'AG(on=0);\n',
    'toggle.fair': 'on=1;\n',
  };
  const sums = Object.entries(files).map(
    ([name, text]) => `    ${name}: ${createHash('sha256').update(text).digest('hex')}\n`,
  );
  const cwd = scratch({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`copy/${name}`, text])),
    'all.yaml': `${readFileSync(join(FIXTURES, 'manifest.yaml'), 'utf8')}${sums.join('')}`,
  });
  const options = { cwd, env: { BMCBENCH_CACHE: join(cwd, 'cache') } };
  await output('suites fetch all.yaml --from copy', options);
  await output('run --suite all.yaml --engine linear --max-bound 4 --jobs 1 --no-warm-up --no-pin', options);
  const [{ jobs }] = JSON.parse(await output('export --format json', options)).runs;
  expectReleased(
    'manifest',
    jobs.map(
      ({
        instance: { suite, name, property, propertyName, kind, series, size },
        expectedVerdict,
        expectedBound,
        verdict,
      }) =>
        JSON.stringify([
          suite,
          name,
          property,
          propertyName,
          kind,
          series,
          size,
          expectedVerdict,
          expectedBound,
          verdict,
        ]),
    ),
  );
});

test.for([
  ['check', 'check counter-bug:2 --engine linear --max-bound 4 --json'],
  ['check-bdd', 'check counter:2 --property 0 --engine bdd --set coi=none --json'],
  ['check-portfolio', 'check toggle.aag --set members=bmc --json'],
  ['info', 'info toggle.aag --json'],
  ['explain', 'explain toggle.aag --ltl G(on->F(on)) --json'],
  ['regress', 'regress --run night-3 --baseline night-2 --json --db old.db', 1],
  ['regress-wrong', 'regress --run unusual --json --db old.db', 1],
  ['changes', 'changes --run night-5 --json --db old.db'],
  ['export-table', 'export --format json --table summary --db old.db'],
])('the fields of %s as JSON', async ([name, line, status]) => {
  const cwd = scratch({ 'toggle.aag': TOGGLE, 'old.db': unpacked('results.db') });
  const documents = (await output(line, { cwd, status })).split(/\n(?=\{)/).map((text) => JSON.parse(text));
  expectReleased(`json-${name}`, fieldsOf('$', documents));
});
