import { compareNaturally, formatNumber } from '../../../results/records/format.js';
import { renderCsv } from '../../../results/render/csv.js';
import { renderLatex } from '../../../results/render/latex.js';
import { renderMarkdown } from '../../../results/render/markdown.js';
import { type Cell, groupsOf, hasGroups, type Table } from '../../../results/views/table.js';
import { addressOfLink, type Context } from '../context.js';
import { type Child, classes, element, replaceKeepingPlace } from '../dom.js';
import { type Changes, parameters, remember } from '../route.js';
import { downloadButton } from './download.js';
import { card, notes } from './layout.js';

type Row = readonly Cell[];

interface TableOptions {
  readonly pageSize?: number;
  /** Go into downloads, where the page is not there to state them. */
  readonly conditions?: readonly string[];
  /** Further buttons beside the table's own. */
  readonly extraTools?: readonly Child[];
}

/** With fewer rows a filter is only clutter. */
const FEWEST_TO_FILTER = 9;

/** A table that sorts, filters, pages and downloads. Its state is in the URL's parameters that begin with `key`. */
export function tableCard(
  context: Context,
  key: string,
  table: Table,
  { pageSize = 50, conditions = [], extraTools = [] }: TableOptions = {},
): HTMLElement {
  const body = element('div');
  const state = (name: string): string => parameters().get(`${key}-${name}`) ?? '';
  const shownRows = (): Row[] => sorted(filtered(table.rows, state('filter')), Number(state('sort')));
  const change = (changes: Changes): void => {
    remember(
      Object.fromEntries(
        Object.entries({ page: null, ...changes }).map(([name, value]) => [`${key}-${name}`, value || null]),
      ),
    );
    draw();
  };
  const draw = (): void => {
    const rows = shownRows();
    const last = Math.max(0, Math.ceil(rows.length / pageSize) - 1);
    const page = Math.max(0, Math.min(Math.trunc(Number(state('page'))) || 0, last));
    const onPage = rows.slice(page * pageSize, (page + 1) * pageSize);
    const turn = (text: string, to: number): Child =>
      element(
        'button',
        { id: `${key}-${text}`, disabled: to < 0 || to > last, onclick: () => change({ page: to }) },
        text,
      );
    const range = `${formatNumber(page * pageSize + 1)} to ${formatNumber(page * pageSize + onPage.length)} of ${formatNumber(rows.length)}`;
    const head = headOf(table, key, Number(state('sort')), (sort) => change({ sort }));
    replaceKeepingPlace(body, [
      element(
        'div',
        { id: `${key}-table`, class: 'scroller', tabindex: 0, role: 'group', 'aria-label': table.title },
        element(
          'table',
          { class: 'data' },
          head,
          element(
            'tbody',
            {},
            onPage.map((row) => rowOf(context, table, row)),
          ),
        ),
      ),
      rows.length === 0 && notes([table.rows.length === 0 ? 'None.' : 'No row matches the filter.']),
      last > 0 && element('div', { class: 'pager' }, range, turn('Previous', page - 1), turn('Next', page + 1)),
    ]);
  };
  const oninput = ({ target }: Event): void => change({ filter: (target as HTMLInputElement).value });
  const forDownload = (): Table => ({ ...table, rows: shownRows(), notes: [...(table.notes ?? []), ...conditions] });
  const tools = [
    ...extraTools,
    (table.rows.length >= FEWEST_TO_FILTER || state('filter') !== '') &&
      element('input', {
        type: 'search',
        id: `${key}-filter`,
        placeholder: 'Filter',
        'aria-label': `Filter ${table.title}`,
        value: state('filter'),
        oninput,
      }),
    downloadButton('CSV', table.title, 'csv', () => renderCsv(forDownload())),
    downloadButton('Markdown', table.title, 'md', () => renderMarkdown(forDownload())),
    downloadButton('LaTeX', table.title, 'tex', () => renderLatex(forDownload())),
  ];
  draw();
  return card(table.title, tools, body, notes(table.notes));
}

function filtered(rows: readonly Row[], filter: string): Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return rows.filter((row) => words.every((word) => row.some(({ text }) => text.toLowerCase().includes(word))));
}

/** `sort` is the column's number from 1, negative for descending order. Cells without a value go last either way. */
function sorted(rows: Row[], sort: number): Row[] {
  const column = Math.abs(sort) - 1;
  if (rows[0]?.[column] === undefined) return rows;
  const rank = ({ text, value }: Cell): number => (value !== undefined ? 0 : text !== '' ? 1 : 2);
  return rows.sort(({ [column]: a }, { [column]: b }) => {
    const order = a.value !== undefined && b.value !== undefined ? a.value - b.value : compareNaturally(a.text, b.text);
    return rank(a) - rank(b) || Math.sign(sort) * order;
  });
}

function headOf(table: Table, key: string, sort: number, sortBy: (sort: number) => void): HTMLElement {
  const groups = groupsOf(table.columns).map(({ title, start, length }) =>
    title === ''
      ? element('td', { class: classes(beginsGroup(table, start) && 'begins') })
      : element('th', { scope: 'colgroup', colspan: length, class: 'begins' }, title),
  );
  const titles = table.columns.map(({ title, numeric }, index) => {
    const number = index + 1;
    const direction = Math.abs(sort) === number && (sort > 0 ? 'ascending' : 'descending');
    const onclick = (): void => sortBy(sort === number ? -number : sort === -number ? 0 : number);
    return element(
      'th',
      {
        scope: 'col',
        class: classes(numeric && 'numeric', beginsGroup(table, index) && 'begins'),
        'aria-sort': direction,
      },
      element('button', { id: `${key}-column-${number}`, onclick }, title),
    );
  });
  return element(
    'thead',
    {},
    hasGroups(table) && element('tr', { class: 'groups' }, groups),
    element('tr', {}, titles),
  );
}

function rowOf(context: Context, table: Table, row: Row): HTMLElement {
  const cells = row.map((cell, index) => {
    const { numeric } = table.columns[index];
    const isProse = !numeric && cell.text.length > 50;
    const names = classes(
      numeric && 'numeric',
      isProse && 'prose',
      cell.tone,
      cell.best && 'best',
      beginsGroup(table, index) && 'begins',
    );
    return element('td', { class: names, title: cell.hint }, cellContent(context, cell));
  });
  return element('tr', {}, cells);
}

export function cellContent(context: Context, { text, link, address }: Cell): Child {
  const href = link ? addressOfLink(context, link) : address;
  return href === undefined || text === '' ? text : element('a', { href }, text);
}

function beginsGroup({ columns }: Table, index: number): boolean {
  return index > 0 && columns[index].group !== columns[index - 1].group;
}
