import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Argument, type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { NoResults } from '../../results/records/errors.js';
import { renderImage } from '../../results/render/image.js';
import { latexDocument } from '../../results/render/latex-text.js';
import { renderPgfplots } from '../../results/render/pgfplots.js';
import { engineLabels } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';
import { drawableSeries, type Figure } from '../../results/views/figures/figure.js';
import { PARTS } from '../../results/views/growth.js';
import { withStore } from '../workflows/store.js';
import { wholeNumber } from './arguments.js';
import { FIGURES, type FigureOptions } from './plot-figures.js';
import { addSelectionOptions, selectResults } from './selection.js';

const FORMATS = ['svg', 'png', 'pgfplots'] as const;
type Format = (typeof FORMATS)[number];
const EXTENSIONS: Readonly<Record<string, Format>> = { '.svg': 'svg', '.png': 'png', '.tex': 'pgfplots' };

interface PlotOptions extends FigureOptions {
  readonly output?: string;
  readonly format?: Format;
  readonly width: number;
  readonly height: number;
  readonly dark?: boolean;
  readonly standalone?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('plot')
    .description('draw a figure of the dashboard as SVG, PNG or pgfplots')
    .addArgument(new Argument('<figure>', 'which figure').choices(Object.keys(FIGURES)))
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .addOption(new Option('--format <format>', "(default: by the file's ending, else svg)").choices(FORMATS))
    .option('--instance <name>', 'for growth and trend: the instance, as the tables name it')
    .option('--family <name>', "for growth: plot against this family's size, not against the bound")
    .option('--measure <name>', 'such as time, clauses or variables (default: clauses for growth, else time)')
    .addOption(new Option('--part <part>', 'for growth: whose clauses or variables').choices(PARTS))
    .option('--baseline <engine>', 'for growth: plot ratios to this engine; for scatter: the engine on the x axis')
    .addOption(new Option('--x-scale <scale>', 'for growth').choices(['linear', 'log']))
    .addOption(new Option('--y-scale <scale>', '(default: log for cactus, else linear)').choices(['linear', 'log']))
    .option('--width <pixels>', 'for svg and png', wholeNumber(200, 4000), 720)
    .option('--height <pixels>', 'for svg and png', wholeNumber(150, 4000), 450)
    .option('--dark', 'for svg and png: the dark theme')
    .option('--standalone', 'for pgfplots: a whole document, not a piece for \\input');
  addSelectionOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  bmcbench plot cactus -o cactus.svg
  bmcbench plot scatter --engine original,linear --measure clauses -o scatter.tex
  bmcbench plot growth --instance "arbiter:3 #3" --y-scale log -o growth.png
  bmcbench plot trend --measure par2 -o trend.svg`,
    )
    .action(plot);
}

async function plot(name: keyof typeof FIGURES, options: PlotOptions): Promise<void> {
  const { output } = options;
  const format = options.format ?? (output === undefined ? 'svg' : EXTENSIONS[extname(output).toLowerCase()]);
  if (format === undefined)
    throw new InputError(`${output}: unknown kind of file; end it in .svg, .png or .tex, or give --format`);
  if (format === 'png' && output === undefined && process.stdout.isTTY) {
    throw new InputError('a PNG would garble the terminal; name a file with --output');
  }
  return withStore(Store.openExisting(options.db), async (store) => {
    const figure = FIGURES[name](selectResults(store, options), options, store);
    if (drawableSeries(figure).length === 0)
      throw new NoResults(`these results have nothing to draw for "${figure.title}"`);
    const content = await render(figure, format, engineLabels(store), options);
    if (output === undefined) process.stdout.write(content);
    else writeFileSync(output, content);
  });
}

async function render(
  figure: Figure,
  format: Format,
  engines: readonly string[],
  options: PlotOptions,
): Promise<string | Buffer> {
  const { width, height, dark, standalone } = options;
  if (format !== 'pgfplots')
    return renderImage(figure, { format, width, height, engines, theme: dark ? 'dark' : 'light' });
  const picture = renderPgfplots(figure, engines);
  return standalone ? latexDocument(picture) : picture;
}
