/** Controls that keep their value in the URL. */

import { groupBy } from '../../../results/records/group-by.js';
import type { Scale } from '../../../results/views/figures/figure.js';
import { resolveLook } from '../../../results/views/figures/palette.js';
import type { Context } from '../context.js';
import { element } from '../dom.js';
import { type Changes, choice, navigate, parameters } from '../route.js';

export interface Option {
  readonly value: string;
  readonly text: string;
  readonly group?: string;
}

export function optionsOf(values: readonly string[], textOf = (value: string): string => value): Option[] {
  return values.map((value) => ({ value, text: textOf(value) }));
}

/** The empty value removes the parameter. `alsoChange` clears what the new choice makes meaningless. */
export function select(
  label: string,
  name: string,
  options: readonly Option[],
  value: string,
  alsoChange: Changes | ((value: string) => Changes) = {},
): HTMLElement {
  const entries = [...groupBy(options, ({ group }) => group)].flatMap(([group, members]): HTMLElement[] => {
    const items = members.map((one) =>
      element('option', { value: one.value, selected: one.value === value }, one.text),
    );
    return group === undefined ? items : [element('optgroup', { label: group }, items)];
  });
  const onchange = ({ target }: Event): void => {
    const chosen = (target as HTMLSelectElement).value;
    navigate({ [name]: chosen || null, ...(typeof alsoChange === 'function' ? alsoChange(chosen) : alsoChange) });
  };
  return element(
    'div',
    { class: 'control' },
    element('label', { for: name }, label),
    element('select', { id: name, onchange }, entries),
  );
}

/** A few alternatives, all in view. */
export function switcher(label: string, name: string, options: readonly Option[], value: string): HTMLElement {
  const buttons = options.map((option) =>
    element(
      'button',
      {
        id: `${name}-${option.value}`,
        'aria-pressed': String(option.value === value),
        onclick: () => navigate({ [name]: option.value }),
      },
      option.text,
    ),
  );
  return group(label, element('div', { class: 'switcher' }, buttons));
}

export function scaleControl(label: string, name: string, usual: Scale = 'linear'): [Scale, HTMLElement] {
  const scale = choice<Scale>(name, [usual, 'linear', 'log']);
  return [scale, switcher(label, name, optionsOf(['linear', 'log']), scale)];
}

/** Any number of the options, but at least one. */
export function chips(
  label: string,
  name: string,
  options: readonly (Option & { colour?: string })[],
  usual: readonly string[],
): [string[], HTMLElement] {
  const values = options.map(({ value }) => value);
  const wanted = parameters().getAll(name);
  const chosen = values.filter((value) =>
    (wanted.some((one) => values.includes(one)) ? wanted : usual).includes(value),
  );
  const buttons = options.map(({ value, text, colour }, index) => {
    const toggled = values.filter((other) => chosen.includes(other) !== (other === value));
    const onclick = (): void => navigate({ [name]: toggled.length > 0 ? toggled : chosen });
    const swatch = colour === undefined ? null : element('span', { class: 'swatch' });
    swatch?.style.setProperty('--colour', String(colour));
    return element(
      'button',
      { id: `${name}-${index}`, 'aria-pressed': String(chosen.includes(value)), onclick },
      swatch,
      text,
    );
  });
  return [chosen, group(label, element('div', { class: 'chips' }, buttons))];
}

export function engineChips({ palette }: Context, labels: readonly string[]): [string[], HTMLElement] {
  const ordered = palette.engines.filter((label) => labels.includes(label));
  const options = optionsOf(ordered).map((option) => ({
    ...option,
    colour: resolveLook({ engine: option.value }, palette).colour,
  }));
  return chips('Engines', 'engines', options, ordered);
}

function group(label: string, controls: HTMLElement): HTMLElement {
  return element('div', { class: 'control', role: 'group', 'aria-label': label }, element('span', {}, label), controls);
}
