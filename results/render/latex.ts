import { type Cell, groupsOf, hasGroups, type Table } from '../views/table.js';
import { escapeLatex, latexCaption } from './latex-text.js';
import { naturalWidths, splitIntoPanels } from './panels.js';

/** About what fits the 122 mm line of a proceedings volume in footnote size. */
export const LATEX_WIDTH = 90;
/** This many more characters fit in the next smaller size, which is taken if it saves a panel. */
const TIGHT_SETTING = 1.17;
/** With more lines than this a float would not fit on a page. */
const MOST_FLOATING_LINES = 44;
/** Longer text goes into a column of paragraphs. */
const LONGEST_UNBROKEN = 44;
/** Bold digits are wider. This takes the difference back, so that the decimal points stay in line. */
const REALIGN = '\\def\\realign#1{\\sbox0{\\textbf{#1}}\\kern-\\wd0\\phantom{#1}}';

/**
 * A booktabs table for `\input`: a float if it is short, else a longtable. One that is wider than `width` characters
 * continues in panels.
 */
export function renderLatex(table: Table, width: number = LATEX_WIDTH, label?: string): string {
  const [roomy, tight] = [width, width * TIGHT_SETTING].map((characters) => splitIntoPanels(table, characters));
  const panels = tight.length < roomy.length ? tight : roomy;
  const caption = latexCaption({ caption: table.title, label });
  const notes = (table.notes ?? []).map(escapeLatex).join('\n');
  const [size, gap] = panels === tight ? ['scriptsize', '1.7pt'] : ['footnotesize', '3pt'];
  const setUp = [`\\${size}`, `\\setlength{\\tabcolsep}{${gap}}`, REALIGN];
  const lines =
    panels.length * (table.rows.length + 4) <= MOST_FLOATING_LINES
      ? ['\\begin{table}[htbp]', '\\centering', caption, '\\smallskip', ...setUp, ...panels.flatMap(tabular)].concat(
          `\\parbox{\\linewidth}{\\scriptsize\\raggedright ${notes}}`,
          '\\end{table}',
        )
      : [
          '\\begingroup',
          ...setUp,
          ...panels.flatMap((panel, index) => longTable(panel, index === 0 ? caption : null)),
        ].concat(`{\\noindent\\scriptsize\\raggedright ${notes}\\par}`, '\\endgroup');
  return `% Needs \\usepackage{booktabs, longtable}.\n${lines.join('\n')}\n`;
}

function tabular(table: Table): string[] {
  return [
    `\\begin{tabular}{${alignment(table)}}`,
    ...heading(table),
    ...table.rows.map(row),
    '\\bottomrule',
    '\\end{tabular}\\par\\medskip',
  ];
}

function longTable(table: Table, caption: string | null): string[] {
  return [
    // Every longtable takes a number, but further panels belong to the first.
    ...(caption === null ? ['\\addtocounter{table}{-1}'] : []),
    `\\begin{longtable}{${alignment(table)}}`,
    ...(caption === null ? [] : [`${caption} \\\\`, ...heading(table), '\\endfirsthead']),
    ...heading(table),
    '\\endhead',
    '\\bottomrule',
    '\\endfoot',
    ...table.rows.map(row),
    '\\end{longtable}',
  ];
}

function alignment(table: Table): string {
  const widths = naturalWidths(table);
  const columns = table.columns.map(({ numeric, group }, index) => {
    const space = group !== undefined && group !== table.columns[index - 1]?.group ? '@{\\hspace{7pt}}' : '';
    const isProse = widths[index] > LONGEST_UNBROKEN && index > 0 && group === undefined;
    return space + (numeric ? 'r' : isProse ? 'p{.35\\linewidth}' : 'l');
  });
  return `@{}${columns.join('')}@{}`;
}

function heading(table: Table): string[] {
  const groups = groupsOf(table.columns);
  const titles = groups.map(({ title, length }) =>
    title === '' ? '' : `\\multicolumn{${length}}{c}{${escapeLatex(title)}}`,
  );
  const rules = groups
    .filter(({ title }) => title !== '')
    .map(
      ({ start, length }) =>
        `\\cmidrule${start + length < table.columns.length ? '(r{7pt})' : ''}{${start + 1}-${start + length}}`,
    );
  return [
    '\\toprule',
    ...(hasGroups(table) ? [`${titles.join(' & ')} \\\\`, rules.join(' ')] : []),
    row(table.columns.map(({ title }) => ({ text: title }))),
    '\\midrule',
  ];
}

function row(cells: readonly Cell[]): string {
  const rendered = cells.map(({ text, best, tone }) => {
    if (tone === 'wrong') return `\\textbf{\\textit{${escapeLatex(text)}}}`;
    if (!best) return escapeLatex(text);
    const [decimals] = /\.\d+$/.exec(text) ?? [];
    return `\\textbf{${escapeLatex(text)}}${decimals ? `\\realign{${decimals}}` : ''}`;
  });
  return `${rendered.join(' & ')} \\\\`;
}
