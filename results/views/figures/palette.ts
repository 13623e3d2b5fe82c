import type { Marker, Series } from './figure.js';

export type Theme = 'light' | 'dark';

/** Okabe and Ito's colours for colour-blind readers, then two of Paul Tol's; lightened for a dark ground. */
const ENGINE_COLOURS: Readonly<Record<Theme, readonly string[]>> = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#332288', '#999933'],
  dark: ['#3f9be0', '#f07f2e', '#22c197', '#e08fbd', '#f0c43c', '#a5dcff', '#a596ff', '#bdbd62'],
};
/** Five markers against eight colours give forty engines a look of their own. */
const ENGINE_MARKERS: readonly Marker[] = ['circle', 'triangle', 'square', 'diamond', 'wedge'];

export const INKS = {
  light: { strong: '#1c2430', faint: '#667180', alarm: '#c0182b', grid: '#e7eaee', paper: '#ffffff' },
  dark: { strong: '#e4e8ee', faint: '#9aa5b4', alarm: '#ff7b86', grid: '#2b333f', paper: '#1a2029' },
} as const;

export interface Palette {
  readonly theme: Theme;
  /** Finer lines and markers and darker type, for a small picture on paper. */
  readonly isForPrint?: boolean;
  /** Every engine's label in the database, oldest first, so that new engines do not change the look of old ones. */
  readonly engines: readonly string[];
}

export function resolveLook(look: Series['look'], { theme, engines }: Palette): { colour: string; marker: Marker } {
  if (typeof look === 'string') return { colour: INKS[theme][look], marker: 'circle' };
  const index = Math.max(0, engines.indexOf(look.engine));
  const colours = ENGINE_COLOURS[theme];
  return { colour: colours[index % colours.length], marker: ENGINE_MARKERS[index % ENGINE_MARKERS.length] };
}

/**
 * Markers on every point of a long line would hide it. The lines of a chart take turns with theirs, so that all stay
 * visible where they coincide.
 */
export function markerSpacing({ line, points }: Series, position: number): { stride: number; phase: number } {
  const stride = line === 'none' || points.length <= 12 ? 1 : Math.max(2, Math.ceil(points.length / 16));
  return { stride, phase: position % stride };
}
