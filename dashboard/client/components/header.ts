import { titleOf } from '../../../results/records/format.js';
import type { RunEntry } from '../../../results/views/history.js';
import type { Catalogue } from '../../documents.js';
import { addressInRun } from '../context.js';
import { type Child, element } from '../dom.js';
import { latestOf, runsInAddress } from '../line.js';
import { type Changes, currentPage, parameters } from '../route.js';
import { currentTheme, toggleTheme } from '../theme.js';
import { select } from './controls.js';

export function header({ runs }: Catalogue, pages: readonly string[], redraw: () => void): Child[] {
  const tabs = pages.map((page) =>
    element(
      'a',
      { id: `tab-${page}`, href: addressInRun(page), 'aria-current': page === currentPage() && 'page' },
      titleOf(page),
    ),
  );
  const other = currentTheme() === 'dark' ? 'light' : 'dark';
  const switchTheme = (): void => {
    toggleTheme();
    redraw();
  };
  return [
    element('button', { class: 'skip', onclick: () => document.querySelector('main')?.focus() }, 'Skip to the content'),
    element('a', { class: 'brand', href: '#/overview' }, element('img', { src: 'icon.svg', alt: '' }), 'bmcbench'),
    element('nav', { 'aria-label': 'Pages' }, tabs),
    runs.length > 0 && runChooser(runs),
    element(
      'button',
      { id: 'theme', 'aria-label': `Switch to the ${other} theme`, onclick: switchTheme },
      titleOf(other),
    ),
  ];
}

/** A run has its own machine and branch, so choosing one frees those of the address. */
function runChooser(runs: readonly RunEntry[]): HTMLElement {
  const latest = latestOf(runsInAddress(runs));
  const names = runs
    .toReversed()
    .map(({ name, role }) => ({ value: name, text: role === 'probe' ? `${name} (probe)` : name }));
  const options = [{ value: '', text: `latest: ${latest?.name ?? 'none'}` }, ...names];
  const alsoChange = (name: string): Changes => (name === '' ? {} : { machine: null, branch: null });
  return select('Run', 'run', options, parameters().get('run') ?? '', alsoChange);
}
