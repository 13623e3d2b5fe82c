import type { Figure, Marker, Series } from './figure.js';
import { type Palette, resolveLook } from './palette.js';

const MARKERS: readonly Marker[] = ['circle', 'triangle', 'square', 'diamond', 'wedge', 'cross', 'star'];

/**
 * An engine keeps its look from figure to figure, but there are more colours than markers, so two may differ in colour
 * alone. For print the later one takes another marker or, when those run out, the other kind of line.
 */
export function distinctInGrey(figure: Figure, engines: Palette['engines']): Figure {
  const taken = new Set<string>();
  // A dashed line's markers are hollow, which a cross or a star cannot show in the legend.
  const keyOf = ({ marker, line }: Pick<Series, 'marker' | 'line'>): string =>
    marker === 'cross' || marker === 'star' ? marker : `${marker} ${line}`;
  const series = figure.series.map((one): Series => {
    if (typeof one.look === 'string' || one.marker === 'none' || one.line === 'none' || one.hideInLegend) return one;
    const markers = [one.marker ?? resolveLook(one.look, { theme: 'light', engines }).marker, ...MARKERS];
    const lines = [one.line, one.line === 'solid' ? 'dashed' : 'solid'] as const;
    const styles = lines.flatMap((line) => markers.map((marker) => ({ line, marker })));
    const style = styles.find((candidate) => !taken.has(keyOf(candidate))) ?? styles[0];
    taken.add(keyOf(style));
    return { ...one, ...style };
  });
  return { ...figure, series };
}
