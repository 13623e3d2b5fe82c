import { compareNaturally } from '../../../results/records/format.js';
import type { RunEntry } from '../../../results/views/history.js';
import type { Context } from '../context.js';
import { type Line, lineOf } from '../line.js';
import { type Changes, parameters } from '../route.js';
import { type Option, optionsOf, select } from './controls.js';
import { WHOLE_RANGE } from './zoom.js';

/** The machine and the branch of the run shown. A choice leads to the latest run of that line. */
export function lineChoosers({ catalogue, run }: Context): HTMLElement[] {
  return choosers(catalogue.runs, lineOf(run), []);
}

/** For a page that lists runs: either may be left open. */
export function lineFilters({ catalogue }: Context): HTMLElement[] {
  const [machine, branch] = ['machine', 'branch'].map((key) => parameters().get(key) ?? '');
  return choosers(catalogue.runs, { machine, branch }, [{ value: '', text: 'all' }]);
}

function choosers(runs: readonly RunEntry[], chosen: Line, first: readonly Option[]): HTMLElement[] {
  const lines = runs.map(lineOf);
  const chooser = (label: string, own: keyof Line, other: keyof Line): HTMLElement => {
    const names = [...new Set(lines.map((line) => line[own]))].sort(compareNaturally);
    // The other choice stays if the two go together, and else gives way.
    const alsoChange = (value: string): Changes => {
      const goTogether = value === '' || lines.some((line) => line[own] === value && line[other] === chosen[other]);
      return { [other]: (goTogether && chosen[other]) || null, run: null, ...WHOLE_RANGE };
    };
    return select(label, own, [...first, ...optionsOf(names)], chosen[own], alsoChange);
  };
  return [chooser('Machine', 'machine', 'branch'), chooser('Branch', 'branch', 'machine')];
}
