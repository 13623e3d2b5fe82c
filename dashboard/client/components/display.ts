import type { Panel } from '../../../results/records/display.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { hasWaveform } from '../../../results/records/stored-trace.js';
import { panelTable } from '../../../results/views/panel-table.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { downloadButton } from './download.js';
import { ganttChart } from './gantt.js';
import { hasseDiagram } from './hasse.js';
import { card, notes } from './layout.js';
import { tableCard } from './table.js';
import { type Heading, waveformCard } from './waveform.js';

const AIGER_WITNESS = { name: 'AIGER witness', ending: 'wit' };

/** An answer in its own terms: the waveform, then the panels. The first card offers the witness. */
export function displayCards(context: Context, trace: StoredTrace, name: string, heading?: Heading): Child[] {
  const { display, witness } = trace;
  const format = display ? display.witnessFormat : AIGER_WITNESS;
  const button = format && downloadButton(format.name, name, format.ending, () => witness);
  const waveform = hasWaveform(trace) && waveformCard(trace, name, button, heading);
  const panels = (display?.panels ?? []).map((panel, index) =>
    panelCard(
      context,
      heading && index === 0 && !waveform ? { ...panel, title: heading.title } : panel,
      `${heading?.key ?? ''}panel${index}`,
      [!waveform && index === 0 && button],
    ),
  );
  return waveform || panels.length > 0
    ? [waveform, ...panels]
    : [button && card(heading?.title ?? 'Witness', [button])];
}

function panelCard(context: Context, panel: Panel, key: string, tools: readonly Child[]): HTMLElement {
  switch (panel.kind) {
    case 'table':
      return tableCard(context, key, panelTable(panel), { pageSize: 100, extraTools: tools });
    case 'gantt':
      return card(panel.title, tools, ganttChart(panel, key), notes(panel.notes));
    case 'hasse':
      return card(panel.title, tools, hasseDiagram(panel, key), notes(panel.notes));
  }
}
