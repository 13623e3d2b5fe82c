import { extname } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { NoResults } from '../../../results/records/errors.js';
import { renderImage } from '../../../results/render/image.js';
import { type Captioned, latexDocument, latexFigure } from '../../../results/render/latex-text.js';
import { renderPgfplots } from '../../../results/render/pgfplots.js';
import { engineLabels } from '../../../results/store/outcomes.js';
import type { Store } from '../../../results/store/store.js';
import { drawableSeries } from '../../../results/views/figures/figure.js';
import { selectResults } from '../selection.js';
import { FIGURES, type FigureOptions } from './figures.js';

export const FORMATS = ['svg', 'png', 'pdf', 'pgfplots'] as const;
type Format = (typeof FORMATS)[number];
const EXTENSIONS: Readonly<Record<string, Format>> = {
  '.svg': 'svg',
  '.png': 'png',
  '.pdf': 'pdf',
  '.tex': 'pgfplots',
};

const PIXELS_PER_CHARACTER = 9;
/** In pixels. A PDF fills one column of 85 mm. */
export const SIZES = { screen: { width: 720, height: 450 }, column: { width: 360, height: 280 } } as const;

export interface PlotOptions extends FigureOptions, Captioned {
  readonly output?: string;
  readonly format?: Format;
  readonly width?: number;
  readonly height?: number;
  readonly dark?: boolean;
  readonly standalone?: boolean;
}

/** The one asked for, else that of the file's ending. */
export function formatOf({ format, output }: Pick<PlotOptions, 'format' | 'output'>): Format {
  const chosen = format ?? (output === undefined ? 'svg' : EXTENSIONS[extname(output).toLowerCase()]);
  if (chosen !== undefined) return chosen;
  throw new InputError(`${output}: unknown kind of file; end it in .svg, .png, .pdf or .tex, or give --format`);
}

export async function plot(store: Store, name: keyof typeof FIGURES, options: PlotOptions): Promise<string | Buffer> {
  const format = formatOf(options);
  const usual = format === 'pdf' ? SIZES.column : SIZES.screen;
  const { width = usual.width, height = usual.height, dark, standalone, caption, label } = options;
  if (format !== 'pgfplots' && (caption ?? label) !== undefined)
    throw new InputError('--caption and --label are for pgfplots; put a picture into a figure of your own');
  const figure = FIGURES[name](selectResults(store, options), options, store);
  if (drawableSeries(figure).length === 0)
    throw new NoResults(`these results have nothing to draw for "${figure.title}"`);
  const engines = engineLabels(store);
  if (format !== 'pgfplots')
    return renderImage(figure, { format, width, height, engines, theme: dark ? 'dark' : 'light' });
  const bare = renderPgfplots(figure, engines, width / PIXELS_PER_CHARACTER);
  const picture =
    (caption ?? label) === undefined ? bare : latexFigure(bare, { caption: caption ?? figure.title, label });
  return standalone ? latexDocument(picture) : picture;
}
