import type { ModelFile } from '../model/formats.js';
import type { Logic } from '../model/model.js';
import type { ReadingOptions } from '../model/reading-options.js';

/** Where a model comes from. Plain data, so that it can be stored and sent to a child process. */
export type ModelSource = (
  | ({ readonly kind: 'file' } & ModelFile)
  | { readonly kind: 'family'; readonly family: string; readonly size: number; readonly variant?: string }
) &
  ReadingOptions & {
    /** Formulas that replace the model's own properties, numbered from 0. */
    readonly formulas?: readonly { readonly logic: Logic; readonly text: string; readonly name?: string }[];
  };

export interface Expectation {
  readonly verdict: 'holds' | 'fails';
  /** Of the shortest counterexample, or the least round by which the system reaches a game's goal, where known. */
  readonly bound: number | null;
  /** Where the answer is more than a verdict. */
  readonly value?: string;
}

/** One model of a suite. Each of its properties becomes an instance. */
export interface SuiteEntry {
  readonly suite: string;
  /** Unique in the suite: the path below the suite's folder, or a family with its size. */
  readonly name: string;
  readonly source: ModelSource;
  /** The properties to take, by index or name. All if absent. */
  readonly only?: readonly (number | string)[];
  /** By property index. */
  readonly expected: Readonly<Record<number, Expectation>>;
  /** Entries of one series differ only in size, so charts can plot them against it. */
  readonly series?: { readonly name: string; readonly size: number };
}

/** Takes a message about input that is used all the same. */
export type Warn = (message: string) => void;
