import { UNKNOWN_BIT } from '../../../results/records/display.js';
import { counted } from '../../../results/records/format.js';
import type { StoredTrace, Waveform, WaveformSignal } from '../../../results/records/records.js';
import { renderVcd } from '../../../results/render/vcd.js';
import { RADIX_NAMES, type Radix, valueTexts } from '../../../results/views/signal-values.js';
import { traceNotes } from '../../../results/views/trace-table.js';
import { type Child, classes, element } from '../dom.js';
import { choice } from '../route.js';
import { optionsOf, select, switcher } from './controls.js';
import { downloadButton } from './download.js';
import { card, notes, toolbar } from './layout.js';

const STEPS_IN_VIEW = 100;
const SIGNAL_CHOICES = [{ value: 'changing', text: 'inputs and changing' }, ...optionsOf(['all'])];

/** For one of several answers on a page: its title, and what sets its place in the address apart. */
export interface Heading {
  readonly key: string;
  readonly title: string;
}

/** The counterexample as a timing diagram. It is a table, so that it reads aloud and scales with the text. */
export function waveformCard(
  { waveform, display }: StoredTrace,
  name: string,
  witnessButton: Child,
  heading?: Heading,
): HTMLElement {
  const { length, firstStep } = waveform;
  const key = heading?.key ?? '';
  const radix = choice('radix', RADIX_NAMES);
  const shown = choice('signals', ['changing', 'all']);
  const starts = Array.from({ length: Math.ceil((length - firstStep) / STEPS_IN_VIEW) }, (_, page) =>
    String(firstStep + page * STEPS_IN_VIEW),
  );
  const start = Number(choice(`${key}step`, starts));
  const steps = Array.from({ length: Math.min(STEPS_IN_VIEW, length - start) }, (_, index) => start + index);
  // What the trace chose may be the very cause, even if it never changes.
  const isTelling = ({ role, free, codes }: WaveformSignal): boolean =>
    role === 'property' ||
    role === 'input' ||
    free === true ||
    codes.length === 1 ||
    codes.some((code) => code !== codes[0]);
  const signals = waveform.signals.filter((signal) => shown === 'all' || isTelling(signal));
  const hidden = waveform.signals.length - signals.length;
  const diagram = element(
    'table',
    { class: 'waveform' },
    headOf(waveform, steps),
    element(
      'tbody',
      {},
      signals.map((signal) => rowOf(waveform, signal, steps, radix)),
    ),
  );
  diagram.style.setProperty('--steps', String(steps.length));
  return card(
    heading?.title ?? `${display?.waveformTitle ?? 'Counterexample'} of ${counted(length, 'state')}`,
    [witnessButton, downloadButton('VCD', name, 'vcd', () => renderVcd(waveform))],
    toolbar(
      switcher('Signals', 'signals', SIGNAL_CHOICES, shown),
      signals.some(({ width }) => width > 1) && switcher('Words', 'radix', optionsOf(RADIX_NAMES), radix),
      starts.length > 1 && select('From step', `${key}step`, optionsOf(starts), String(start)),
    ),
    element(
      'div',
      { id: `${key}waveform`, class: 'scroller waves', tabindex: 0, role: 'group', 'aria-label': 'Waveform' },
      diagram,
    ),
    notes([
      ...traceNotes(waveform),
      ...(hidden > 0 ? [`Not shown: ${counted(hidden, 'constant signal')}, none of them an input.`] : []),
    ]),
  );
}

function headOf({ loop }: Waveform, steps: readonly number[]): HTMLElement {
  const looping = steps.filter((step) => loop !== null && step >= loop).length;
  const band = element(
    'tr',
    {},
    element('td', { colspan: 1 + steps.length - looping }),
    element('th', { scope: 'colgroup', colspan: looping, class: 'loop-band' }, '↺ loop'),
  );
  const numbers = steps.map((step) =>
    element('th', { scope: 'col', class: classes(loop !== null && step >= loop && 'loop') }, String(step)),
  );
  return element(
    'thead',
    {},
    looping > 0 && band,
    element('tr', {}, element('th', { scope: 'col', class: 'signal' }, 'Step'), numbers),
  );
}

function rowOf(
  { firstStep, loop }: Waveform,
  signal: WaveformSignal,
  steps: readonly number[],
  radix: Radix,
): HTMLElement {
  const { name, role, width, codes, labels } = signal;
  const isWord = width > 1 || labels?.some((label) => !/^(0|1|true|false)$/i.test(label)) === true;
  const texts = valueTexts(signal, isWord ? radix : 'dec');
  const changesAt = (step: number): boolean =>
    step > steps[0] && codes[step - firstStep] !== codes[step - firstStep - 1];
  // One cell for each stretch of one value, cut where the loop begins so that its shading is exact.
  const starts = steps.filter((step) => step === steps[0] || step === loop || changesAt(step));
  const cells = starts.map((step, index) => {
    const text = texts[step - firstStep];
    const shape = classes(isWord ? 'word' : levelOf(text), changesAt(step) && 'edge');
    return element(
      'td',
      {
        colspan: (starts[index + 1] ?? steps[0] + steps.length) - step,
        class: classes(loop !== null && step >= loop && 'loop'),
      },
      element('div', { class: shape }, element('span', {}, text)),
    );
  });
  const title = `${role}, ${counted(width, 'bit')}`;
  return element('tr', { class: role }, element('th', { scope: 'row', class: 'signal', title }, name), cells);
}

function levelOf(text: string): string {
  if (text === UNKNOWN_BIT) return 'unknown';
  return /^(0|false)$/i.test(text) ? 'low' : 'high';
}
