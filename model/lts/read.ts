/** A single `.aut` file, or a `.network` file that names one a line. */
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { AnyModel } from '../model.js';
import { readText } from '../text.js';
import { isInvisible, parseAldebaran } from './aldebaran.js';
import { doubtsAboutLabels } from './doubts.js';
import { type DeadlockProblem, type LabelledSystem, networkOf } from './network.js';

interface NetworkLine {
  readonly path: string;
  readonly furtherLabels: readonly string[];
  readonly place: Place & { readonly line: number };
}

export const DEADLOCK_PROPERTY = 'no-deadlock';

export function deadlockModel(systems: readonly LabelledSystem[]): AnyModel<DeadlockProblem> {
  const problem: DeadlockProblem = { network: networkOf(systems), property: { kind: 'deadlock' } };
  return { properties: [{ name: DEADLOCK_PROPERTY, problem }], warnings: [] };
}

export function readAldebaranFile(path: string): AnyModel<DeadlockProblem> {
  return { ...deadlockModel([readSystem(path)]), files: [path] };
}

export function readNetworkFile(file: string): AnyModel<DeadlockProblem> {
  const lines = linesOf(file);
  if (lines.length === 0) throw new InputError('the network has no component; name one .aut file a line', { file });
  const size = { states: 0, transitions: 0 };
  const uses = new Map<string, number>();
  const systems = lines.map(({ path, furtherLabels, place }): LabelledSystem => {
    if (!existsSync(path))
      throw new InputError(
        `there is no file ${path}; give its path from the network's folder, and put further labels in quotes`,
        place,
      );
    const system = readSystem(path);
    size.states += system.stateCount;
    size.transitions += system.transitions.length;
    if (Math.max(size.states, size.transitions) > LIMITS.networkSize)
      throw new InputError(
        `the components pass the limit of ${LIMITS.networkSize} states or transitions in all; reduce them`,
        place,
      );
    const use = (uses.get(system.name) ?? 0) + 1;
    uses.set(system.name, use);
    return { ...system, name: use === 1 ? system.name : `${system.name} (${use})`, furtherLabels };
  });
  const files = [file, ...lines.map(({ path }) => path)];
  const lineNumbers = lines.map(({ place }) => place.line);
  return { ...deadlockModel(systems), warnings: doubtsAboutLabels(systems, lineNumbers), files };
}

/** The files that a network names. One that cannot be read names none, and says why when it is checked. */
export function componentFilesOf(file: string): string[] {
  try {
    return linesOf(file).map(({ path }) => path);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function readSystem(path: string): LabelledSystem {
  const name = basename(path).replace(/\.aut(\.gz)?$/i, '');
  return { name, ...parseAldebaran(readText(path, LIMITS.networkBytes), path) };
}

/** A line is a file's name, which may hold blanks or be quoted, then quoted labels, then a comment. */
function linesOf(file: string): NetworkLine[] {
  return readText(file, LIMITS.networkBytes)
    .split('\n')
    .flatMap((line, index) => {
      const place = { file, line: index + 1 };
      const pieces: string[] = line.match(/"(?:[^"\\]|\\.)*"|#.*|[^"#]+|"/gs) ?? [];
      const [name, ...rest] = pieces.map((piece) => piece.trim()).filter((piece) => !/^(#|,?$)/.test(piece));
      if (name === undefined) return [];
      if (pieces.includes('"')) throw new InputError('a quote is not closed; add the second "', place);
      const written = name.replace(/^"|"$/g, '').replaceAll('\\', '/');
      const path = isAbsolute(written) ? written : join(dirname(file), written);
      return { path, furtherLabels: rest.map((piece) => furtherLabel(piece, place)), place };
    });
}

function furtherLabel(piece: string, place: Place): string {
  if (!piece.startsWith('"'))
    throw new InputError(`${piece} follows the file's name; put each further label in quotes`, place);
  const label = piece.slice(1, -1).normalize();
  if (isInvisible(label))
    throw new InputError(`${piece} is the invisible action, which is in no alphabet; leave it out`, place);
  return label;
}
