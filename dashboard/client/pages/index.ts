import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { commitsPage } from './commits.js';
import { comparePage } from './compare.js';
import { encodingsPage } from './encodings.js';
import { instancePage } from './instance.js';
import { jobPage } from './job.js';
import { optionsPage } from './options.js';
import { overviewPage } from './overview.js';
import { resultsPage } from './results.js';
import { runsPage } from './runs.js';
import { trendsPage } from './trends.js';

export interface Page {
  /** As in the address `#/overview`. */
  readonly name: string;
  readonly draw: (context: Context) => Promise<Child[]>;
  /** The others are reached by links. */
  readonly hasTab?: boolean;
}

/** In the order of the tabs. */
export const PAGES: readonly Page[] = [
  { name: 'overview', draw: overviewPage, hasTab: true },
  { name: 'results', draw: resultsPage, hasTab: true },
  { name: 'encodings', draw: encodingsPage, hasTab: true },
  { name: 'compare', draw: comparePage, hasTab: true },
  { name: 'options', draw: optionsPage, hasTab: true },
  { name: 'trends', draw: trendsPage, hasTab: true },
  { name: 'commits', draw: commitsPage, hasTab: true },
  { name: 'runs', draw: runsPage, hasTab: true },
  { name: 'instance', draw: instancePage },
  { name: 'job', draw: jobPage },
];
