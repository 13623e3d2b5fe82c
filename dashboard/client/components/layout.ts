import { type Child, element } from '../dom.js';

export function heading(title: string, ...below: Child[]): HTMLElement {
  return element('div', { class: 'heading' }, element('h1', {}, title), element('p', {}, below));
}

const SIGNS = { good: '✓', bad: '!', warning: '?', neutral: 'i' } as const;

/** The answer to the question that the page was opened for. */
export function banner(mood: keyof typeof SIGNS, title: string, ...below: Child[]): HTMLElement {
  const sign = element('span', { class: 'sign', 'aria-hidden': 'true' }, SIGNS[mood]);
  return element(
    'div',
    { class: `banner ${mood}`, role: 'status' },
    sign,
    element('div', {}, element('strong', {}, title), below),
  );
}

export function card(title: string, tools: readonly Child[], ...body: Child[]): HTMLElement {
  const top = element(
    'div',
    { class: 'card-top' },
    element('h2', {}, title),
    element('div', { class: 'tools' }, tools),
  );
  return element('section', { class: 'card' }, top, body);
}

/** Side by side where the window is wide enough. */
export function grid(...cards: Child[]): HTMLElement {
  return element('div', { class: 'grid' }, cards);
}

export function toolbar(...controls: Child[]): HTMLElement {
  return element('div', { class: 'toolbar' }, controls);
}

export function notice(...text: Child[]): HTMLElement {
  return element('p', { class: 'notice' }, text);
}

export function notes(lines: readonly string[] = []): Child {
  return lines.length > 0 && element('p', { class: 'notes' }, lines.join(' '));
}

const LONGEST_SHORT_FACT = 30;

/** Terms with their values. One without a value is left out. */
export function facts(entries: readonly (readonly [string, Child])[]): HTMLElement {
  const known = entries.filter(([, value]) => value);
  const items = known.map(([term, value]) => {
    const item = element('div', {}, element('dt', {}, term), element('dd', {}, value));
    item.classList.toggle('long', String(item.textContent).length > LONGEST_SHORT_FACT);
    return item;
  });
  return element('dl', { class: 'facts' }, items);
}

export function code(text: string): HTMLElement {
  return element('pre', { tabindex: 0 }, text);
}

export function link(address: string, text: string): HTMLElement {
  return element('a', { href: address }, text);
}
