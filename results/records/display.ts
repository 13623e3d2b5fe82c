/** An answer in the terms of its own kind of problem. It is plain data: the store keeps it, and each medium draws it. */

export interface Display {
  /** The answer in a few words, such as "least latency 21". It stands before "fails at bound 21". */
  readonly headline?: string;
  /** What the `witness` text is, for its download button. Absent if there is none. */
  readonly witnessFormat?: { readonly name: string; readonly ending: string };
  /** The title of the waveform, if that has signals and is no counterexample. */
  readonly waveformTitle?: string;
  readonly panels: readonly Panel[];
}

export type Panel = TablePanel | GanttPanel | HassePanel;

interface Titled {
  readonly title: string;
  /** Sentences below it. What was left out for its size is said here. */
  readonly notes?: readonly string[];
}

export interface TablePanel extends Titled {
  readonly kind: 'table';
  /** Neighbouring columns of one group share a heading. */
  readonly columns: readonly { readonly title: string; readonly group?: string; readonly numeric?: boolean }[];
  readonly rows: readonly (readonly PanelCell[])[];
}

export type PanelCell = string | { readonly text: string; readonly emphasis: 'strong' | 'faint' };

export interface GanttPanel extends Titled {
  readonly kind: 'gantt';
  /** What the axis counts from 0, such as `Cycle`, and how many there are. */
  readonly unit: string;
  readonly length: number;
  readonly lanes: readonly Lane[];
}

export interface Lane {
  readonly name: string;
  /** Lanes of one group have one colour. */
  readonly group: string;
  /** In order, and never overlapping. */
  readonly bars: readonly {
    readonly label: string;
    readonly start: number;
    readonly length: number;
    readonly hint?: string;
  }[];
}

export interface HassePanel extends Titled {
  readonly kind: 'hasse';
  readonly elements: readonly string[];
  /** Positions in `elements`: the lower one, then one directly above it. */
  readonly covers: readonly (readonly [number, number])[];
  /** The positions that stand out, such as the answer's. */
  readonly marked: readonly number[];
}

/** The code of a bit whose value is unknown, in a waveform. */
export const UNKNOWN_BIT = 'X';
