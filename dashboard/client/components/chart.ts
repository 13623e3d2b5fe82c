import {
  type ActiveElement,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  type Plugin,
  PointElement,
  ScatterController,
  SubTitle,
  Tooltip,
} from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import { renderPgfplots } from '../../../results/render/pgfplots.js';
import { chartConfig, extraHeight, type FigureChart } from '../../../results/views/figures/chart-config.js';
import { drawableSeries, type Figure, figureTable } from '../../../results/views/figures/figure.js';
import type { Link } from '../../../results/views/table.js';
import { addressOfLink, type Context } from '../context.js';
import { classes, element } from '../dom.js';
import { navigate, parameters } from '../route.js';
import { downloadButton } from './download.js';
import { card, notes, notice } from './layout.js';
import { tableCard } from './table.js';

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Legend,
  SubTitle,
  Tooltip,
  zoom,
);

const ROOM_FOR_LEGEND: Plugin<'scatter'> = {
  id: 'roomForLegend',
  afterLayout: (chart) => chart.canvas.parentElement?.style.setProperty('--extra-height', `${extraHeight(chart)}px`),
};

interface ChartOptions {
  readonly title?: string;
  readonly tall?: boolean;
  /** Called with the ends of a range of x that the reader has dragged across. */
  readonly onZoom?: (from: number, to: number) => void;
}

/** A chart whose points are links. Its numbers can be shown as a table, which is also the way in by keyboard. */
export function chartCard(context: Context, key: string, figure: Figure, options: ChartOptions = {}): HTMLElement {
  const { title = figure.title, tall } = options;
  const series = drawableSeries(figure);
  if (series.length === 0) return card(title, [], notice('Nothing was measured that this chart could show.'));
  const showsData = parameters().has(`${key}-data`);
  const toggleData = (): void => navigate({ [`${key}-data`]: showsData ? null : 'shown' });
  const description = `${figure.title}: ${figure.y.title} against ${figure.x.title}, for ${series.map(({ label }) => label).join(', ')}`;
  const canvas = element('canvas', { id: `${key}-chart`, role: 'img', 'aria-label': description });
  const frame = element('div', { class: classes('chart', tall && 'tall') }, canvas);
  // Each named row needs its room.
  if (figure.y.labels) frame.style.height = `${100 + 48 * figure.y.labels.length}px`;
  const chart = drawChart(context, canvas, figure, options);
  const tools = [
    element(
      'button',
      { id: `${key}-data`, class: 'quiet', 'aria-pressed': String(showsData), onclick: toggleData },
      'Data',
    ),
    downloadButton('PNG', figure.title, 'png', () => pngOf(chart)),
    downloadButton('pgfplots', figure.title, 'tex', () => renderPgfplots(figure, context.palette.engines)),
  ];
  const data = showsData && tableCard(context, `${key}-points`, figureTable(figure), { pageSize: 10 });
  return card(title, tools, frame, notes(figure.notes), data);
}

function drawChart(context: Context, canvas: HTMLCanvasElement, figure: Figure, { onZoom }: ChartOptions): FigureChart {
  const config = chartConfig(figure, context.palette);
  const linkAt = ([active]: readonly ActiveElement[]): Link | undefined =>
    active && config.data.datasets[active.datasetIndex].data[active.index].link;
  const chart: FigureChart = new Chart(canvas, {
    ...config,
    plugins: [...(config.plugins ?? []), ROOM_FOR_LEGEND],
    options: {
      ...config.options,
      onHover: (_event, active) => canvas.classList.toggle('over-link', linkAt(active) !== undefined),
      onClick: (_event, active) => {
        const link = linkAt(active);
        if (link) location.hash = addressOfLink(context, link);
      },
      plugins: {
        ...config.options?.plugins,
        zoom: {
          zoom: {
            mode: 'x',
            drag: { enabled: onZoom !== undefined, threshold: 8, backgroundColor: '#3f9be033' },
            onZoomComplete: () => onZoom?.(chart.scales.x.min, chart.scales.x.max),
          },
        },
      },
    },
  });
  // For the browser's console and the tests: what is plotted, as opposed to what should be.
  Object.assign(canvas, { chart, figure });
  return chart;
}

/** At three pixels a point, whatever the screen has, so that it holds up in print. */
function pngOf(chart: FigureChart): Promise<Blob> {
  const drawAt = (ratio: number | undefined): void => {
    chart.options.devicePixelRatio = ratio;
    chart.resize();
  };
  drawAt(3);
  const png = new Promise<Blob>((resolve) => chart.canvas.toBlob((blob) => resolve(blob ?? new Blob())));
  drawAt(undefined);
  return png;
}

/** chart.js holds on to every chart until it is told to let go. */
export function destroyDetachedCharts(): void {
  for (const chart of Object.values(Chart.instances)) if (!chart.canvas.isConnected) chart.destroy();
}
