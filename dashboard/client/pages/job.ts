import { answerText, statusOf } from '../../../results/records/conclusion.js';
import { EVIDENCE, isChecked } from '../../../results/records/evidence.js';
import { formatCompact, titleOf } from '../../../results/records/format.js';
import { MEASURES, STEP_MEASURES } from '../../../results/records/measures.js';
import type { Scalar, StoredJob } from '../../../results/records/records.js';
import { rangeText } from '../../../results/records/value.js';
import { STATUSES } from '../../../results/views/cells.js';
import { load } from '../api.js';
import { optionsOf, select } from '../components/controls.js';
import { displayCards } from '../components/display.js';
import { downloadButton } from '../components/download.js';
import { banner, card, code, facts, heading, link, toolbar } from '../components/layout.js';
import { stepCards } from '../components/steps.js';
import { chosenInstance, nameAlone, propertyCard } from '../components/subject.js';
import { vacuityCards, witnessCards } from '../components/vacuity.js';
import { addressInRun, type Context, hasDetails } from '../context.js';
import { type Child, element } from '../dom.js';
import { choice, parameters } from '../route.js';
import { instancePage } from './instance.js';

export async function jobPage(context: Context): Promise<Child[]> {
  if (!hasDetails(context)) return instancePage(context);
  const { instance, engines, jobs, steps: typical } = await chosenInstance(context);
  const labels = engines.map(({ label }) => label);
  const engine = parameters().get('engine') ?? labels[0];
  const repeats = jobs.filter((job) => job.engine === engine);
  if (repeats.length === 0) throw new Error(`The run ${context.run.name} has no job of "${engine}" on this instance.`);
  const usual = repeats.find(({ id }) => typical.some(({ job }) => job === id)) ?? repeats[0];
  const numbers = repeats.map(({ repeat }) => String(repeat));
  const repeat = choice('repeat', [String(usual.repeat), ...numbers]);
  const { job, steps, trace, log, vacuityReport } = await load('jobs/:job', {
    job: repeats[numbers.indexOf(repeat)].id,
  });
  const title = `${engine} on ${nameAlone(instance)}`;
  return [
    heading(
      title,
      `In ${context.run.name} · `,
      link(addressInRun('instance', { instance: instance.id }), 'All engines on this instance'),
      ' · ',
      link(addressInRun('trends', { instance: instance.id, engines: engine }), 'History'),
    ),
    toolbar(
      select('Engine', 'engine', optionsOf(labels), engine, { repeat: null }),
      repeats.length > 1 && select('Repeat', 'repeat', optionsOf(numbers), repeat),
    ),
    answerBanner(job, trace?.display?.headline),
    ...(vacuityReport ? vacuityCards(context, vacuityReport) : [propertyCard(instance)]),
    ...(trace ? displayCards(context, trace, title) : []),
    ...(vacuityReport ? witnessCards(context, vacuityReport, title) : []),
    measurementsCard(job),
    commandCard(job.details?.command),
    ...stepCards(context, steps),
    log !== null && card('Log', [downloadButton('Text', title, 'log', () => log)], code(log)),
  ];
}

function answerBanner(job: StoredJob, headline?: string): Child {
  const { verdict, bound, evidence, wrong, message } = job;
  const { meaning, tone } = STATUSES[statusOf(job)];
  if (wrong !== null) return banner('bad', `Wrong answer: the engine said "${answerText(job)}"`, wrong);
  const where =
    bound === null || verdict === 'holds'
      ? ''
      : verdict === 'fails'
        ? ` at bound ${bound}`
        : `; bound ${bound} was the last finished`;
  const checked = isChecked(evidence) ? `${titleOf(EVIDENCE[evidence].accepted)}.` : 'No evidence was checked.';
  const answer = `${titleOf(meaning)}${where}${job.vacuity === 'vacuous' ? ', vacuously' : ''}${job.value ? `, with the value ${job.value}` : rangeText(job) && `, with ${rangeText(job)}`}`;
  const isInDoubt = job.vacuity === 'vacuous' || job.vacuity === 'undecided';
  const below = [headline && `${answer}.`, verdict !== 'unknown' && checked, message].filter(Boolean).join(' ');
  return banner(
    tone === 'holds' && !isInDoubt ? 'good' : tone === 'warning' || tone === 'holds' ? 'warning' : 'neutral',
    headline ? headline[0].toUpperCase() + headline.slice(1) : answer,
    below,
  );
}

function measurementsCard(job: StoredJob): Child {
  const { command: _command, ...details } = job.details ?? {};
  return card(
    'Measurements',
    [],
    facts([
      ['CPU time', amount(job.cpuSeconds, 's')],
      ['Wall time', amount(job.wallSeconds, 's')],
      ['Vacuity time', amount(job.vacuitySeconds ?? null, 's')],
      ['Memory', amount(job.memoryMb, 'MB')],
      ...STEP_MEASURES.map((name) => [MEASURES[name].title, amount(job[MEASURES[name].field] ?? null)] as const),
      ['Sizes are of bound', amount(job.sizeBound ?? null)],
      ['Time limit', amount(job.timeLimit, 's')],
      ['Memory limit', amount(job.memoryLimit, 'MB')],
      ['Largest bound', amount(job.maxBound)],
      ['Seed', job.seed !== null && String(job.seed)],
      ...Object.entries(details).map(detail),
    ]),
  );
}

/** A detail's name ends in its unit, if it has one. */
function detail([name, value]: [string, Scalar]): [string, Child] {
  if (typeof value !== 'number') return [titleOf(name), String(value)];
  if (name.endsWith('Seconds')) return [titleOf(name.replace(/Seconds$/, 'Time')), amount(value, 's')];
  return [titleOf(name.replace(/Mb$/, '')), amount(value, name.endsWith('Mb') ? 'MB' : '')];
}

function amount(value: number | null, unit = ''): Child {
  return value !== null && `${formatCompact(value)} ${unit}`;
}

function commandCard(command: Scalar | undefined): Child {
  if (typeof command !== 'string') return null;
  // Browsers offer the clipboard only to pages from loopback or HTTPS.
  const copy =
    isSecureContext &&
    element('button', { class: 'quiet', onclick: () => navigator.clipboard.writeText(command) }, 'Copy');
  return card('Reproduce it', [copy], code(command));
}
