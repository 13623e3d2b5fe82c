import type { Catalogue } from '../documents.js';
import { forgetDocuments, load, loadAfresh } from './api.js';
import { destroyDetachedCharts } from './components/chart.js';
import { header } from './components/header.js';
import { notice } from './components/layout.js';
import { type Child, element, replaceKeepingPlace } from './dom.js';
import { emptyPage } from './pages/empty.js';
import { PAGES } from './pages/index.js';
import { currentPage, parameters } from './route.js';
import { currentTheme, SYSTEM_IS_DARK } from './theme.js';

const TABS = PAGES.filter(({ hasTab }) => hasTab).map(({ name }) => name);
const POLL_MILLISECONDS = 2000;

const [top, main] = [...document.body.children] as HTMLElement[];
let lastDrawing = 0;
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
    if (revision === shown) continue;
    shown = revision;
    forgetDocuments();
    await draw();
  }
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
  const name = parameters().get('run');
  const run = name === null ? catalogue.runs.at(-1) : catalogue.runs.find((entry) => entry.name === name);
  if (!run) throw new Error(`There is no run "${name}"; choose one above.`);
  return page.draw({ catalogue, run, palette: { theme: currentTheme(), engines: catalogue.engines } });
}
