import { formatCompact } from '../records/format.js';
import {
  type Axis,
  drawableSeries,
  type Figure,
  type Marker,
  type Point,
  type Rule,
  type Series,
} from '../views/figures/figure.js';
import { distinctInGrey } from '../views/figures/grey.js';
import { INKS, markerSpacing, type Palette, resolveLook } from '../views/figures/palette.js';
import { logarithmicTicks } from '../views/figures/ticks.js';
import { escapeLatex } from './latex-text.js';
import { printable } from './printable.js';

const MARKS: Readonly<Record<Marker, string>> = {
  circle: '*',
  triangle: 'triangle*',
  square: 'square*',
  diamond: 'diamond*',
  wedge: 'triangle*',
  cross: 'x',
  star: 'asterisk',
};
const MOST_NAMED_TICKS = 6;

/** A tikzpicture for `\input`, with its data inside. The legend is laid out for a line of so many characters. */
export function renderPgfplots(figure: Figure, engines: Palette['engines'], lineCharacters = 80): string {
  const series = drawableSeries(distinctInGrey(figure, engines));
  const points = series.flatMap((one) => one.points);
  const options = [
    // Names along the y axis take room that pgfplots does not count in.
    figure.y.labels
      ? `width=.6\\linewidth, height=${2 + 0.8 * figure.y.labels.length}cm`
      : 'width=.97\\linewidth, height=.66\\linewidth',
    ...axisOptions('x', figure.x, points),
    ...axisOptions('y', figure.y, points),
    'grid=major, grid style={black!10}, unbounded coords=jump, scaled ticks=false',
    'tick label style={font=\\footnotesize, /pgf/number format/fixed, /pgf/number format/precision=4}',
    'label style={font=\\small}',
    `legend columns=${Math.max(1, Math.floor(lineCharacters / Math.max(...series.map(({ label }) => label.length + 7), 1)))}, legend cell align=left`,
    'legend style={at={(.5,1.02)}, anchor=south, draw=none, font=\\footnotesize, /tikz/every even column/.append style={column sep=6pt}}',
  ];
  return [
    '% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.',
    ...[figure.title, ...(figure.notes ?? [])].map((line) => `% ${printable(line)}`),
    '\\noindent\\begin{tikzpicture}',
    `\\begin{axis}[\n  ${options.join(',\n  ')}\n]`,
    ...(figure.rules ?? []).map((rule) => drawRule(rule, points[0])),
    ...series.flatMap((one, position) => plot(one, position, { theme: 'light', engines })),
    '\\end{axis}',
    ...(figure.warning
      ? [`\\node[below, font=\\scriptsize\\itshape] at (current bounding box.south) {${escapeLatex(figure.warning)}};`]
      : []),
    '\\end{tikzpicture}\n',
  ].join('\n');
}

function axisOptions(
  name: 'x' | 'y',
  { title, scale, min, max, fitted, labels, whole }: Axis,
  points: readonly Point[],
): string[] {
  const least = min ?? (scale === 'linear' && !labels && !fitted ? 0 : undefined);
  const options = [`${name}label={${escapeLatex(title)}}, ${name}mode=${scale === 'log' ? 'log' : 'normal'}`];
  if (least !== undefined) options.push(`${name}min=${number(least)}`);
  if (max !== undefined) options.push(`${name}max=${number(max)}`);
  if (labels) {
    const stride = name === 'x' ? Math.ceil(labels.length / MOST_NAMED_TICKS) : 1;
    const positions = [...labels.keys()].filter((index) => index % stride === 0);
    options.push(`${name}tick={${positions.join(',')}}`);
    options.push(`${name}ticklabels={${positions.map((index) => `{${escapeLatex(labels[index])}}`).join(',')}}`);
  } else if (scale === 'log') {
    const values = points.map((point) => point[name]).sort((a, b) => a - b);
    const ticks = logarithmicTicks(min ?? values[0], max ?? values[values.length - 1]).map(number);
    // Left alone, pgfplots labels a short logarithmic axis with fractional powers of ten.
    options.push(
      `${name}tick={${ticks.join(',')}}, ${name}ticklabels={${ticks.map((tick) => `{${formatCompact(Number(tick))}}`).join(',')}}`,
    );
  } else if (whole) {
    options.push(`${name}ticklabel={\\pgfmathifisint{\\tick}{\\pgfmathprintnumber{\\tick}}{}}`);
  }
  return options;
}

function plot(series: Series, position: number, palette: Palette): string[] {
  const { colour, marker: own } = resolveLook(series.look, palette);
  const marker = series.marker ?? own;
  const { stride, phase } = markerSpacing(series, position);
  const markOptions = ['solid', marker === 'wedge' && 'rotate=180', series.line === 'dashed' && 'fill=white'];
  const options = [
    `color=${tikzColour(colour)}`,
    { solid: 'semithick', dashed: 'semithick, dashed', none: 'only marks, fill opacity=.5' }[series.line],
    marker === 'none'
      ? 'no marks'
      : `mark=${MARKS[marker]}, mark size=${marker === 'circle' || marker === 'square' ? 1.4 : 2}pt`,
    `mark repeat=${stride}, mark phase=${phase + 1}, mark options={${markOptions.filter(Boolean).join(', ')}}`,
    series.points.some(({ spread }) => spread) &&
      'error bars/y dir=both, error bars/y explicit, error bars/error mark=none',
    series.hideInLegend && 'forget plot',
  ];
  return [
    `\\addplot[${options.filter(Boolean).join(', ')}] coordinates {`,
    ...series.points.map((point) => `  ${coordinates(point)}`),
    '};',
    ...(series.hideInLegend ? [] : [`\\addlegendentry{{}${escapeLatex(series.label)}}`]),
  ];
}

function coordinates({ x, y, spread, detached }: Point): string {
  const bars = spread ? ` += (0,${number(Math.max(0, spread[1] - y))}) -= (0,${number(y - spread[0])})` : '';
  return `${detached ? `(${number(x)},nan) ` : ''}(${number(x)},${number(y)})${bars}`;
}

/** TikZ needs a whole point on the rule, so any point `inside` the plot lends its other coordinate. */
function drawRule({ axis, at, label, look }: Rule, inside: Point): string {
  const [x, y] = axis === 'x' ? [at, inside.y] : [inside.x, at];
  const [start, end] = ['0,0', '1,1'].map(
    (corner) => `({axis cs:${number(x)},${number(y)}} ${axis === 'x' ? '|-' : '-|'} {rel axis cs:${corner}})`,
  );
  const node = `node[pos=0, sloped, anchor=south west, inner sep=2pt, font=\\scriptsize] {${escapeLatex(label)}}`;
  return `\\draw[color=${tikzColour(INKS.light[look])}, densely dotted] ${start} -- ${end} ${node};`;
}

function tikzColour(hex: string): string {
  const [red, green, blue] = [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function number(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}
