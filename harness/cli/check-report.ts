/** One result of `check`, for a program and for a person. */

import type { PropertyOrigin } from '../../model/model.js';
import { answerText } from '../../results/records/conclusion.js';
import { EVIDENCE, isChecked } from '../../results/records/evidence.js';
import { formatNumber } from '../../results/records/format.js';
import { byField } from '../../results/records/measures.js';
import type { Job, StoredTrace } from '../../results/records/records.js';
import { hasWaveform } from '../../results/records/stored-trace.js';
import { rangeText } from '../../results/records/value.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { panelTable } from '../../results/views/panel-table.js';
import { traceTable } from '../../results/views/trace-table.js';
import type { CheckedProperty } from '../workflows/check/outcome.js';
import { readableVacuity } from './vacuity-report.js';

const SHORT_TRACE = { signals: 12, steps: 24 };
const SHORT_PANEL = { rows: 40, columns: 40 };
const PREFIX_CAVEAT = 'this prefix may lead only into a dead end; --engine portfolio speaks of infinite paths';
/** A cover's property says that it is never reached. */
const COVER_WORDS = { fails: 'reached', holds: 'unreachable', unknown: null } as const;

export function jsonLine({ instance, engine, job, trace, origin, vacuityReport }: CheckedProperty): string {
  const { algebra = null, atLeast = null, atMost = null, ...others } = job.details ?? {};
  const { reachableStates = null, command: _command, ...details } = others;
  const { verdict, reason, value = null, bound, evidence, wrong, message } = job;
  return `${JSON.stringify({
    property: Number(instance.property),
    name: instance.propertyName,
    kind: instance.kind,
    origin: origin ?? null,
    cover: (origin?.statement === 'cover' && COVER_WORDS[verdict]) || null,
    engine: engine.label,
    ...{ verdict, reason, value, bound, evidence, reachableStates },
    ...{ algebra, atLeast, atMost },
    loop: trace?.waveform.loop ?? null,
    ...byField(({ field }) => job[field] ?? null),
    vacuity: vacuityReport?.report ?? null,
    ...{ wrong, message, details },
  })}\n`;
}

export function readableResult(
  { instance, engine, job, trace, origin, vacuityReport }: CheckedProperty,
  signalsWereChosen = false,
): string {
  const { winner, closedBy, stoppedBy, reachableStates } = job.details ?? {};
  const facts = [
    winner ? `${engine.label}, won by ${winner}` : engine.label,
    stoppedBy && `stopped by the limit on ${stoppedBy === 'timeout' ? 'time' : 'memory'}`,
    closedBy && `closed by ${closedBy}`,
    reachableStates && `${BigInt(reachableStates).toLocaleString('en-US')} reachable states`,
    job.clauses !== null &&
      job.variables !== null &&
      `${formatNumber(job.variables)} variables, ${formatNumber(job.clauses)} clauses`,
    job.nodes !== null && `${formatNumber(job.nodes)} nodes`,
    job.cpuSeconds !== null && `${job.cpuSeconds.toFixed(2)} s`,
    job.vacuity && `${job.vacuitySeconds?.toFixed(2)} s for vacuity`,
    job.memoryMb && `${formatNumber(job.memoryMb)} MB`,
  ];
  const name = instance.propertyName === null ? '' : `, ${instance.propertyName}`;
  const isCover = origin?.statement === 'cover';
  const kind = isCover ? ' (cover)' : instance.kind ? ` (${instance.kind})` : '';
  const headline = trace?.display?.headline && !job.wrong ? `${trace.display.headline}; ` : '';
  const rest = headline.endsWith(` ${job.value}; `) ? { ...job, value: null } : job;
  const lines = [
    `Property ${instance.property}${name}${kind}: ${headline}${rangeText(job) && `${rangeText(job)}; `}${describeAnswer(rest, isCover)}`,
    ...(origin && job.verdict === 'fails' && !job.wrong ? [`  ${describeOrigin(origin)}`] : []),
    ...(job.wrong ? [`  WRONG: ${job.wrong}`] : []),
    ...(job.message?.split('\n').map((line) => `  ${line}`) ?? []),
    ...(job.mayDeadEnd && !job.message ? [`  ${PREFIX_CAVEAT}`] : []),
    ...(job.wallSeconds === null ? [] : [`  ${facts.filter(Boolean).join('; ')}`]),
  ];
  // The first line has the value, and an algebra's diagram would be the same under every property.
  const panels = trace?.display?.panels.filter(({ kind }) => kind !== 'hasse' || !job.details?.algebra) ?? [];
  const shown = [
    ...(trace && hasWaveform(trace) ? [shortTrace(trace, signalsWereChosen)] : []),
    ...panels.map((panel) => renderTerminal(panelTable(panel, SHORT_PANEL))),
  ];
  const vacuity = vacuityReport ? readableVacuity(vacuityReport) : '';
  return `${lines.map(printable).join('\n')}\n${vacuity}${shown.length > 0 ? `${vacuity.endsWith('\n\n') ? '' : '\n'}${shown.join('\n')}\n` : ''}`;
}

/** As compilers write a place, so that an editor can jump to it. */
function describeOrigin({ file, line, statement, label }: PropertyOrigin): string {
  const what = `${statement === 'cover' ? 'cover' : 'assertion'}${label === null ? '' : ` ${label}`}`;
  return `${file}:${line}: ${what} ${statement === 'cover' ? 'is reached' : 'fails'}`;
}

function shortTrace({ waveform, display }: StoredTrace, signalsWereChosen: boolean): string {
  const table = traceTable(waveform, signalsWereChosen ? { ...SHORT_TRACE, signals: Infinity } : SHORT_TRACE);
  const isCut = table.rows.length < waveform.signals.length || waveform.length > SHORT_TRACE.steps;
  const hint = isCut ? ['--signals chooses the rows, and --vcd writes every step.'] : [];
  return renderTerminal({
    ...table,
    notes: [...(display?.waveformTitle ? [`${display.waveformTitle}.`] : []), ...(table.notes ?? []), ...hint],
  });
}

function describeAnswer(job: Job, isCover: boolean): string {
  const { verdict, reason, bound, evidence } = job;
  if (verdict !== 'unknown') {
    const where = verdict === 'fails' && bound !== null ? ` at bound ${bound}` : '';
    return `${isCover ? COVER_WORDS[verdict] : answerText({ verdict, value: job.value })}${where}${job.vacuity === 'vacuous' ? ', vacuously' : ''}; ${isChecked(evidence) ? EVIDENCE[evidence].accepted : 'no evidence was checked'}`;
  }
  const reached = bound === null ? '' : ` after bound ${bound}`;
  const causes = {
    bound: `${isCover ? 'not reached' : 'no counterexample found'}${bound === null ? '' : ` at bound ${bound}`}`,
    timeout: `out of time${reached}`,
    memout: `out of memory${reached}`,
    unsupported: `unsupported${reached}`,
    error: 'error',
  };
  return `unknown; ${causes[reason ?? 'error']}`;
}
