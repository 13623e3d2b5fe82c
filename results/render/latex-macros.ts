import { formatCompact, formatFigure, formatNumber } from '../records/format.js';
import type { Results } from '../records/outcome.js';
import { conditionsOf } from '../views/conditions.js';
import { formatP } from '../views/significance.js';
import { summarise, type Totals } from '../views/summary.js';
import { escapeLatex } from './latex-text.js';

type Numbers = Readonly<Record<string, string | undefined>>;

/** Defines `\bmcbench{ENGINE}{NUMBER}` for the summary's numbers, so that a paper's prose follows its tables. */
export function renderLatexMacros(results: Results, baseline?: string): string {
  const { engines, virtualBest, commonlySolved } = summarise(results, baseline);
  const subjects: [string, Numbers][] = [
    [
      'run',
      {
        instances: formatNumber(results.instances.length),
        commonlySolved: formatNumber(commonlySolved),
        timeLimit: virtualBest.timeLimit === null ? undefined : formatCompact(virtualBest.timeLimit),
        conditions: conditionsOf(results).join(' '),
      },
    ],
    [virtualBest.engine, numbersOf(virtualBest)],
    ...engines.map((engine): [string, Numbers] => [
      engine.engine,
      {
        ...numbersOf(engine),
        unique: formatNumber(engine.unique),
        mean: engine.geometricMean === null ? undefined : formatCompact(engine.geometricMean),
        ratio: figureOf(engine.toBaseline?.ratio),
        ratioLow: figureOf(engine.toBaseline?.interval?.[0]),
        p: engine.test === null ? undefined : formatP(engine.test.p),
        ratioHigh: figureOf(engine.toBaseline?.interval?.[1]),
      },
    ]),
  ];
  const taken = new Set<string>();
  const definitions = subjects.flatMap(([subject, numbers]) => {
    let key = subject.replace(/[^A-Za-z0-9.=]+/g, '-');
    while (taken.has(key)) key += '+';
    taken.add(key);
    return Object.entries(numbers).flatMap(([name, text]) =>
      text === undefined ? [] : `\\bmcbenchdefine{${key}}{${name}}{${escapeLatex(text)}}`,
    );
  });
  return [
    '% Write \\bmcbench{ENGINE}{NUMBER} with the first two arguments of any line below.',
    '\\providecommand{\\bmcbenchdefine}[3]{\\expandafter\\def\\csname bmcbench/#1/#2\\endcsname{#3}}',
    '\\providecommand{\\bmcbench}[2]{\\ifcsname bmcbench/#1/#2\\endcsname\\csname bmcbench/#1/#2\\endcsname',
    '  \\else\\errmessage{bmcbench has no number #2 for #1}\\fi}',
    ...definitions,
    '',
  ].join('\n');
}

function numbersOf({ solved, holds, fails, wrong, par2 }: Totals): Numbers {
  const counts = Object.entries({ solved, holds, fails, wrong }).map(([name, count]) => [name, formatNumber(count)]);
  return { ...Object.fromEntries(counts), par2: figureOf(par2) };
}

function figureOf(value: number | null | undefined): string | undefined {
  return typeof value === 'number' ? formatFigure(value) : undefined;
}
