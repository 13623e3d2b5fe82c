/**
 * What may be said beside a model's name about how to read it. A new option takes a field and an entry here. Its flag,
 * its key in a manifest, its way to the workers, its part in the hash of the source and in a job's command all follow.
 */

import { NOTIONS, type Notion } from './equivalence/equivalence.js';
import { PLAYERS, type Player } from './game/game.js';
import { isBuiltInName } from './multivalued/built-in.js';
import { type MvSettings, PATH_KINDS } from './multivalued/problem.js';
import type { Dialect } from './verilog/dialect.js';

export interface ReadingOptions extends MvSettings {
  /** A property file, whose formulas replace the model's own properties. */
  readonly properties?: string;
  readonly fairness?: string;
  /** For AIGER: the file in which Yosys wrote its names. */
  readonly map?: string;
  /** For BTOR2: the bound up to which arrays that are too large for latches are followed. */
  readonly arrayBound?: number;
  /** For a data-flow graph: the classes of units, in place of those in the file beside it. */
  readonly units?: string;
  /** The top module, for Verilog and SMV. */
  readonly top?: string;
  /** Detected if absent. */
  readonly dialect?: Dialect;
  /** Reads the circuit as a game, with the four options that follow. */
  readonly game?: boolean;
  readonly controllable?: string;
  readonly goal?: string;
  readonly safe?: string;
  readonly first?: Player;
  /** A second circuit, whose outputs should agree with the model's. */
  readonly against?: string;
  readonly equivalence?: Notion;
}

export type ReadingKey = keyof ReadingOptions;

export interface ReadingOption {
  /** For the help. Without it the option is a switch, and without `choices` or `most` it takes any text. */
  readonly argument?: string;
  readonly help: string;
  readonly choices?: readonly [string, ...string[]];
  /** It takes a whole number from 0 to this. */
  readonly most?: number;
  /** Whether a value is a path. A manifest counts it from its own folder, and the reader lists it among its `files`. */
  readonly isPath?: (value: string) => boolean;
  /** A built-in family takes it too. */
  readonly forFamilies?: boolean;
  /** `run` has it as a flag, and a config under `read`, for all models at once. */
  readonly forRuns?: boolean;
}

const always = (): boolean => true;

export const READING_OPTIONS: Readonly<Record<ReadingKey, ReadingOption>> = {
  properties: { argument: 'file', help: 'a .ctl, .inv or .ltl file in the grammar of VIS', isPath: always },
  fairness: { argument: 'file', help: 'a .fair file', isPath: always },
  map: {
    argument: 'file',
    help: "for AIGER: the names that Yosys's write_aiger -map, -vmap or -ywmap wrote",
    isPath: always,
  },
  arrayBound: {
    argument: 'k',
    help: 'for BTOR2: the bound up to which very large arrays are followed (default: 40)',
    most: 100_000,
  },
  algebra: {
    argument: 'name|file',
    help: "the truth values of a multi-valued model, such as 3 or 2x2, in place of the model's own",
    isPath: (value) => !isBuiltInName(value),
    forFamilies: true,
    forRuns: true,
  },
  paths: {
    argument: 'kind',
    help: 'what multi-valued LTL ranges over (default: infinite)',
    choices: PATH_KINDS,
    forFamilies: true,
    forRuns: true,
  },
  units: {
    argument: 'units',
    help: "for a data-flow graph: classes of units, as in 'mul+div=2:2,*=1' (default: each line of NAME.units)",
    forRuns: true,
  },
  top: { argument: 'module', help: 'the top module' },
  dialect: { argument: 'name', help: 'how to read Verilog (default: detected)', choices: ['vis', 'standard'] },
  game: { help: 'read the circuit as a game between a system and its environment', forRuns: true },
  controllable: {
    argument: 'pattern',
    help: "in a game: the system's inputs, with * and ?, several separated by commas (default: controllable_*)",
    forRuns: true,
  },
  goal: {
    argument: 'formula',
    help: 'in a game: what the system must reach, in place of avoiding the bad state',
    forRuns: true,
  },
  safe: { argument: 'formula', help: 'in a game: what must be true in all rounds before the goal', forRuns: true },
  first: {
    argument: 'player',
    help: 'in a game: who sets its inputs first in each round (default: environment)',
    choices: PLAYERS,
    forRuns: true,
  },
  against: {
    argument: 'circuit',
    help: "compare the model's outputs with those of this circuit",
    isPath: always,
    forRuns: true,
  },
  equivalence: {
    argument: 'notion',
    help: 'when two outputs agree (default: three-valued)',
    choices: NOTIONS,
    forFamilies: true,
    forRuns: true,
  },
};

export const READING_KEYS: readonly ReadingKey[] = Object.keys(READING_OPTIONS) as ReadingKey[];
export const RUN_READING_KEYS: readonly ReadingKey[] = READING_KEYS.filter((key) => READING_OPTIONS[key].forRuns);

/** A switch that is off counts as not given, so that saying so changes no hash. */
export function givenKeys(options: ReadingOptions): ReadingKey[] {
  return READING_KEYS.filter((key) => options[key] !== undefined && (options[key] as unknown) !== false);
}

/** The options that are given among an object's fields, with each path sent through `locate`. */
export function readingOptionsOf(from: ReadingOptions, locate = (path: string): string => path): ReadingOptions {
  return Object.fromEntries(
    givenKeys(from).map((key) => [key, holdsPath(from, key) ? locate(String(from[key])) : from[key]]),
  );
}

export function holdsPath(options: ReadingOptions, key: ReadingKey): boolean {
  const value = options[key];
  return typeof value === 'string' && (READING_OPTIONS[key].isPath?.(value) ?? false);
}

/** The first that is given and makes sense only for a file. */
export function keyNeedingFile(options: ReadingOptions): ReadingKey | undefined {
  return givenKeys(options).find((key) => !READING_OPTIONS[key].forFamilies);
}

export function flagOf(key: ReadingKey): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
