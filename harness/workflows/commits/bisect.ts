/** Which commit made it worse? Asking the same again goes on where an unfinished search stopped. */
import { createHash } from 'node:crypto';
import { InputError } from '../../../model/errors.js';
import { historyRuns } from '../../../results/history/select.js';
import type { Bisection, Worsening } from '../../../results/records/bisection.js';
import { NoResults } from '../../../results/records/errors.js';
import { counted, formatDate, shortCommit } from '../../../results/records/format.js';
import { groupBy } from '../../../results/records/group-by.js';
import { gateRun } from '../../../results/regression/gate.js';
import type { Lead, Range } from '../../../results/regression/paired/bisect.js';
import { BudgetSpent, findCulprits, isSameChange } from '../../../results/regression/paired/bisect.js';
import { worseningOf } from '../../../results/regression/paired/worsening.js';
import { readBisections } from '../../../results/store/bisections.js';
import type { Store } from '../../../results/store/store.js';
import { machineLabel } from '../../execute/environment.js';
import { learnAncestry } from '../ancestry.js';
import type { Build } from './builder.js';
import { Builder } from './builder.js';
import { RealLaboratory } from './laboratory.js';
import { Notebook } from './notebook.js';
import type { SessionRequest } from './session.js';
import { withSession } from './session.js';

export interface BisectRequest extends SessionRequest {
  /** Without them, the ranges are those of the latest run's regressions. */
  readonly good?: string;
  readonly bad?: string;
}

/** What to look for in a range: all changes, or those that the gate found. */
interface Question extends Range {
  readonly expected?: readonly Worsening[];
}

export async function bisect(request: BisectRequest): Promise<Bisection> {
  const { store, loaded, watching } = request;
  const builder = await Builder.open(loaded, watching);
  const { questions, remarks } =
    request.good === undefined
      ? await askedByGate(store, builder, request)
      : await askedByUser(builder, request.good, request.bad);
  const notebook = openNotebook(request, questions);
  try {
    const culprits =
      questions.length === 0
        ? []
        : await withSession(request, async (session) => {
            const laboratory = new RealLaboratory(session, builder, notebook);
            const leads: Lead[] = [];
            for (const question of questions) leads.push(...(await leadsIn(laboratory, builder, question, remarks)));
            for (const { change } of leads) watching.say(`Looking for: ${change.subject}: ${change.text}`);
            return findCulprits(laboratory, leads);
          });
    const isOutOfTime = culprits.some(({ doubt }) => doubt === 'budget') || remarks.isOutOfTime;
    notebook.update({
      culprits,
      notes: [...remarks.unexplained, ...remarks.others],
      unexplained: remarks.unexplained.length,
      status: isOutOfTime ? 'interrupted' : 'finished',
    });
    await learnAncestry(store, builder.repository.root);
    return notebook.bisection;
  } catch (error) {
    if (notebook.bisection.steps.length > 0) notebook.update({ status: 'interrupted' });
    throw error;
  }
}

/** Sentences about regressions that get no culprit, and about the rest. */
interface Remarks {
  readonly unexplained: string[];
  readonly others: string[];
  isOutOfTime?: true;
}

/** The ends are compared here and now, which gives each change its size on this machine. */
async function leadsIn(
  laboratory: RealLaboratory,
  builder: Builder,
  { good, bad, expected: asked }: Question,
  remarks: Remarks,
): Promise<Lead[]> {
  const build = async (hash: string): Promise<Build> => builder.require(await builder.repository.commit(hash));
  const ends = [await build(good), await build(bad)];
  for (const end of ends) end.release();
  const expected = asked?.filter((change) => laboratory.canMeasure(change, ends[1]));
  for (const { subject, text } of asked?.filter((change) => !expected?.includes(change)) ?? [])
    remarks.others.push(`Not searched for, since the config or a filter leaves it out: ${subject}: ${text}.`);
  if (expected?.length === 0) return [];
  try {
    const results = expected && [...new Set(expected.flatMap((change) => change.results))];
    const changes = await laboratory.changes(good, bad, results, 0);
    for (const { subject, text } of expected?.filter((one) => !changes.some((seen) => isSameChange(seen, one))) ?? []) {
      remarks.unexplained.push(
        `Not seen again between ${shortCommit(good)} and ${shortCommit(bad)}: ${subject}: ${text}.`,
      );
    }
    if (!expected) remarks.others.push(...laboratory.doubtsAbout(good, bad));
    return changes.map((change) => ({ good, bad, change }));
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error;
    remarks.unexplained.push(`The budget ended before ${shortCommit(good)} and ${shortCommit(bad)} were compared.`);
    remarks.isOutOfTime = true;
    return [];
  }
}

type Asked = { questions: Question[]; remarks: Remarks };

async function askedByUser({ repository }: Builder, good: string, bad = 'HEAD'): Promise<Asked> {
  const range = { good: (await repository.commit(good)).hash, bad: (await repository.commit(bad)).hash };
  if (await repository.contains(range.bad, range.good))
    return { questions: [range], remarks: { unexplained: [], others: [] } };
  throw new InputError(
    `"${good}" is not an ancestor of "${bad}"; give an earlier commit as --good, such as their "git merge-base"`,
  );
}

async function askedByGate(store: Store, { repository }: Builder, { loaded, bad }: BisectRequest): Promise<Asked> {
  if (bad !== undefined) throw new InputError('--bad needs --good; give both, or neither to follow the latest run');
  if (historyRuns(store).length === 0)
    throw new NoResults(`${store.file} holds no run whose regressions could be followed; give --good and --bad`);
  await learnAncestry(store, repository.root);
  const run = store.requireRun();
  const jobs = store.jobs(run.id);
  const report = gateRun(store, run, { settings: loaded.config.regress });
  const unexplained: string[] = [];
  const others =
    report.outcome === 'regression' ? [] : [`The latest run, ${run.name}, gives no lead: ${report.headline}`];
  const leads: Lead[] = [];
  for (const finding of report.findings.filter(({ status }) => status === 'regression')) {
    const change = worseningOf(finding, jobs);
    const ends = [finding.lastGood?.commit, finding.firstBad?.commit];
    const [good, bad] = await Promise.all(ends.map(async (end) => (end ? (await repository.commit(end)).hash : null)));
    if (good && bad && good !== bad && change.results.length > 0 && (await repository.contains(bad, good)))
      leads.push({ good, bad, change });
    else unexplained.push(`No range of commits is known for ${change.subject}: ${change.text}; give --good and --bad.`);
  }
  const questions = [...groupBy(leads, ({ good, bad }) => `${good} ${bad}`).values()].map((alike) => ({
    good: alike[0].good,
    bad: alike[0].bad,
    expected: alike.map(({ change }) => change),
  }));
  return { questions, remarks: { unexplained, others } };
}

function openNotebook(
  { store, loaded: { config }, watching }: BisectRequest,
  questions: readonly Question[],
): Notebook {
  const asked = JSON.stringify([{ ...config, jobs: undefined }, machineLabel(config), questions]);
  const key = createHash('sha256').update(asked).digest('hex').slice(0, 16);
  const unfinished = readBisections(store).findLast((known) => known.key === key && known.status !== 'finished');
  if (unfinished)
    watching.say(`Going on after ${counted(unfinished.steps.length, 'step')} from ${formatDate(unfinished.date)} UTC.`);
  const fresh = { key, date: new Date().toISOString(), steps: [], unbuilt: [] };
  return new Notebook(store, { ...fresh, ...unfinished, status: 'running', culprits: [], notes: [], unexplained: 0 });
}
