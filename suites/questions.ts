/** The reading options that turn a circuit into another kind of problem. */

import type { Equivalence } from '../model/equivalence/equivalence.js';
import { equivalenceOf, propertiesOf } from '../model/equivalence/read.js';
import { InputError } from '../model/errors.js';
import { formatOfFile, readModelFile } from '../model/formats.js';
import { gameHint, gameOf } from '../model/game/read.js';
import { isPlainCircuit } from '../model/load.js';
import type { AnyModel, Model } from '../model/model.js';
import { flagOf, givenKeys } from '../model/reading-options.js';
import type { ModelSource } from './suite.js';

const VERBATIM: readonly string[] = ['aiger', 'btor2'];
const GAME_KEYS: readonly string[] = ['controllable', 'goal', 'safe', 'first'];

/** The model as it was read, unless it is to be played as a game or set against another. */
export async function withQuestion(model: AnyModel, source: ModelSource, file: string): Promise<AnyModel> {
  const { game, against, equivalence: notion } = source;
  const stray = game ? undefined : givenKeys(source).find((key) => GAME_KEYS.includes(key));
  if (stray) throw new InputError(`${flagOf(stray)} is for a game; add --game, or leave it out`, { file });
  if (game && against !== undefined)
    throw new InputError('--game and --against exclude each other; keep one', { file });
  if (against === undefined && notion !== undefined) return underNotion(model, notion, file);
  if (!game && against === undefined)
    return isPlainCircuit(model) ? { ...model, warnings: [...model.warnings, ...gameHint(model.circuit)] } : model;

  const flag = game ? '--game' : '--against';
  if (source.formulas || (source.properties !== undefined && (!game || source.goal !== undefined)))
    throw new InputError(`${flag} asks its own question; leave out the formulas`, { file });
  const circuitIn = (read: AnyModel, path: string): Model => {
    if (isPlainCircuit(read)) return read;
    throw new InputError(`${flag} is for circuits, and this is none; leave it out`, { file: path });
  };
  if (against === undefined) return gameOf(circuitIn(model, file), source, file);
  // Each of the two is read as one that is set against another, which keeps the gates that X can tell apart.
  const other = { model: circuitIn(await readModelFile({ path: against, against: file }), against), file: against };
  const compared = equivalenceOf({ model: circuitIn(model, file), file }, other, notion ?? 'three-valued');
  const simplified = [file, against].filter((path) => notion !== 'initial' && !VERBATIM.includes(formatOfFile(path)));
  const notes = [...new Set(simplified)].map(
    (path) => `${path} is simplified as it is read, so x & !x may be 0 where x is X`,
  );
  return { ...compared, warnings: [...compared.warnings, ...notes] };
}

/** A built-in family may be a pair of circuits already. */
function underNotion(model: AnyModel, notion: Equivalence['property']['notion'], file: string): AnyModel {
  const [entry] = model.properties;
  if (entry && 'problem' in entry && entry.problem.property.kind === 'equivalence')
    return { ...model, properties: propertiesOf((entry.problem as Equivalence).pair, notion) };
  throw new InputError('--equivalence needs a second circuit; name it with --against', { file });
}
