import { extname } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { NoResults } from '../../../results/records/errors.js';
import { renderImage } from '../../../results/render/image.js';
import { latexDocument } from '../../../results/render/latex-text.js';
import { renderPgfplots } from '../../../results/render/pgfplots.js';
import { engineLabels } from '../../../results/store/outcomes.js';
import type { Store } from '../../../results/store/store.js';
import { drawableSeries } from '../../../results/views/figures/figure.js';
import { selectResults } from '../selection.js';
import { FIGURES, type FigureOptions } from './figures.js';

export const FORMATS = ['svg', 'png', 'pgfplots'] as const;
type Format = (typeof FORMATS)[number];
const EXTENSIONS: Readonly<Record<string, Format>> = { '.svg': 'svg', '.png': 'png', '.tex': 'pgfplots' };

export interface PlotOptions extends FigureOptions {
  readonly output?: string;
  readonly format?: Format;
  readonly width: number;
  readonly height: number;
  readonly dark?: boolean;
  readonly standalone?: boolean;
}

/** The one asked for, else that of the file's ending. */
export function formatOf({ format, output }: Pick<PlotOptions, 'format' | 'output'>): Format {
  const chosen = format ?? (output === undefined ? 'svg' : EXTENSIONS[extname(output).toLowerCase()]);
  if (chosen !== undefined) return chosen;
  throw new InputError(`${output}: unknown kind of file; end it in .svg, .png or .tex, or give --format`);
}

export async function plot(store: Store, name: keyof typeof FIGURES, options: PlotOptions): Promise<string | Buffer> {
  const { width, height, dark, standalone } = options;
  const figure = FIGURES[name](selectResults(store, options), options, store);
  if (drawableSeries(figure).length === 0)
    throw new NoResults(`these results have nothing to draw for "${figure.title}"`);
  const [format, engines] = [formatOf(options), engineLabels(store)];
  if (format !== 'pgfplots')
    return renderImage(figure, { format, width, height, engines, theme: dark ? 'dark' : 'light' });
  const picture = renderPgfplots(figure, engines);
  return standalone ? latexDocument(picture) : picture;
}
