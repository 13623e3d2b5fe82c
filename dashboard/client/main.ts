import { stateOf } from '../../results/views/history.js';
import type { Catalogue } from '../documents.js';
import { forgetDocuments, load, loadAfresh } from './api.js';
import { destroyDetachedCharts } from './components/chart.js';
import { header } from './components/header.js';
import { notice } from './components/layout.js';
import { type Child, element, replaceKeepingPlace } from './dom.js';
import { chosenRun } from './line.js';
import { emptyPage } from './pages/empty.js';
import { PAGES } from './pages/index.js';
import { currentPage } from './route.js';
import { currentTheme, SYSTEM_IS_DARK } from './theme.js';

const TABS = PAGES.filter(({ hasTab }) => hasTab).map(({ name }) => name);
const POLL_MILLISECONDS = 2000;
const VERDICTS = /verdicts?\.json$/;
const CATALOGUE = /^api\/runs\.json$/;

const [top, main] = [...document.body.children] as HTMLElement[];
let lastDrawing = 0;
let shownStates = '';
let shownPage = currentPage();

addEventListener('hashchange', draw);
SYSTEM_IS_DARK.addEventListener('change', draw);
void follow();

/** Draws the page, and again whenever the database changes. */
async function follow(): Promise<void> {
  const currentRevision = (otherwise?: string | null): Promise<string | null | undefined> =>
    loadAfresh('status', {}).then(
      ({ revision }) => revision,
      () => otherwise,
    );
  let shown = await currentRevision();
  await draw();
  while (shown !== null) {
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
    // Drawing would close a list that the reader has open.
    if (document.hidden || (CSS.supports('selector(:open)') && document.querySelector('select:open'))) continue;
    const revision = await currentRevision(shown);
    const hasChanged = revision !== shown;
    shown = revision;
    if (hasChanged) forgetDocuments(VERDICTS);
    // A killed run changes its state without a write.
    const states = await load('runs', {}).then(statesOf, () => shownStates);
    if (!hasChanged && states === shownStates) continue;
    // Running the gate again after each job would disturb the run that is being measured.
    if (states !== shownStates || !states.includes('running')) forgetDocuments(CATALOGUE);
    await draw();
  }
}

function statesOf({ runs }: Catalogue): string {
  return runs.map(stateOf).join();
}

async function draw(): Promise<void> {
  const drawing = ++lastDrawing;
  document.documentElement.dataset.theme = currentTheme();
  main.setAttribute('aria-busy', 'true');
  let catalogue: Catalogue = { engines: [], runs: [] };
  let content: Child[];
  try {
    catalogue = await load('runs', {});
    content = await contentOf(catalogue);
  } catch (error) {
    content = [element('h1', {}, 'This page cannot be shown'), notice((error as Error).message)];
  }
  if (drawing !== lastDrawing) return;
  shownStates = statesOf(catalogue);
  replaceKeepingPlace(top, header(catalogue, TABS, draw));
  const position = scrollY;
  replaceKeepingPlace(main, content);
  destroyDetachedCharts();
  document.title = `${main.querySelector('h1')?.textContent} · bmcbench`;
  scrollTo(0, shownPage === currentPage() ? position : 0);
  if (shownPage !== currentPage()) main.focus({ preventScroll: true });
  shownPage = currentPage();
  main.setAttribute('aria-busy', 'false');
}

async function contentOf(catalogue: Catalogue): Promise<Child[]> {
  if (catalogue.runs.length === 0) return emptyPage();
  const page = PAGES.find(({ name }) => name === currentPage());
  if (!page) throw new Error(`There is no page "${currentPage()}"; choose one above.`);
  const run = chosenRun(catalogue.runs);
  return page.draw({ catalogue, run, palette: { theme: currentTheme(), engines: catalogue.engines } });
}
