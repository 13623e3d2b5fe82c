import { titleOf } from '../../../results/records/format.js';
import type { Catalogue } from '../../documents.js';
import { addressInRun } from '../context.js';
import { type Child, element } from '../dom.js';
import { currentPage, parameters } from '../route.js';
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
  const names = runs.toReversed().map(({ name }) => ({ value: name, text: name }));
  const other = currentTheme() === 'dark' ? 'light' : 'dark';
  const switchTheme = (): void => {
    toggleTheme();
    redraw();
  };
  return [
    element('button', { class: 'skip', onclick: () => document.querySelector('main')?.focus() }, 'Skip to the content'),
    element('a', { class: 'brand', href: '#/overview' }, element('img', { src: 'icon.svg', alt: '' }), 'bmcbench'),
    element('nav', { 'aria-label': 'Pages' }, tabs),
    runs.length > 0 &&
      select('Run', 'run', [{ value: '', text: `latest: ${names[0].text}` }, ...names], parameters().get('run') ?? ''),
    element(
      'button',
      { id: 'theme', 'aria-label': `Switch to the ${other} theme`, onclick: switchTheme },
      titleOf(other),
    ),
  ];
}
