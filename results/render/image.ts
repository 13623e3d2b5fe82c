import { ResultsError } from '../records/errors.js';
import { chartConfig, extraHeight } from '../views/figures/chart-config.js';
import type { Figure } from '../views/figures/figure.js';
import { distinctInGrey } from '../views/figures/grey.js';
import type { Palette } from '../views/figures/palette.js';

interface ImageOptions extends Palette {
  readonly format: 'svg' | 'png' | 'pdf';
  readonly width: number;
  readonly height: number;
}

/** At this scale the chart's type of 12 pixels is 8 points, the least that publishers take. */
const POINTS_PER_PIXEL = 2 / 3;

/** Draws the page's own chart without a browser. A PNG gets two pixels for each unit of width and height. */
export async function renderImage(figure: Figure, options: ImageOptions): Promise<Buffer> {
  const { format, width, height } = options;
  const { createCanvas, PDFDocument, SvgExportFlag } = await import('@napi-rs/canvas').catch(() => {
    throw new ResultsError(
      'SVG, PNG and PDF need the optional package @napi-rs/canvas; add it with "npm install @napi-rs/canvas", or use --format pgfplots',
    );
  });
  const { Chart } = await import('chart.js/auto');
  const draw = (canvas: unknown, devicePixelRatio: number): InstanceType<typeof Chart<'scatter'>> => {
    const config = chartConfig(distinctInGrey(figure, options.engines), { ...options, isForPrint: format === 'pdf' });
    const surface = canvas as ConstructorParameters<typeof Chart>[0];
    return new Chart(surface, { ...config, options: { ...config.options, responsive: false, devicePixelRatio } });
  };
  const fullHeight = height + extraHeight(draw(createCanvas(width, height), 1));
  if (format === 'png') {
    const canvas = createCanvas(width, fullHeight);
    draw(canvas, 2);
    return canvas.toBuffer('image/png');
  }
  if (format === 'pdf') {
    const document = new PDFDocument({ title: figure.title, creator: 'bmcbench' });
    const context = document.beginPage(width * POINTS_PER_PIXEL, fullHeight * POINTS_PER_PIXEL);
    // chart.js wants a canvas that owns the context, and scales by the pixel ratio.
    const page = { width, height: fullHeight, getContext: () => context };
    Object.defineProperty(context, 'canvas', { value: page });
    draw(page, POINTS_PER_PIXEL);
    document.endPage();
    return document.close();
  }
  const canvas = createCanvas(width, fullHeight, SvgExportFlag.NoPrettyXML);
  draw(canvas, 1);
  // Without a view box, a page that scales the picture would crop it.
  return Buffer.from(String(canvas.getContent()).replace('<svg ', `<svg viewBox="0 0 ${width} ${fullHeight}" `));
}
