/** The reading options that turn a circuit into another kind of problem. */

import type { Equivalence } from '../model/equivalence/equivalence.js';
import { equivalenceOf, propertiesOf } from '../model/equivalence/read.js';
import { InputError } from '../model/errors.js';
import { readModelFile } from '../model/formats.js';
import { gameHint, gameOf } from '../model/game/read.js';
import { isPlainCircuit } from '../model/load.js';
import type { AnyModel, Model } from '../model/model.js';
import { flagOf, givenKeys } from '../model/reading-options.js';
import type { ModelSource } from './suite.js';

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
  const other = { model: circuitIn(await readModelFile({ path: against }), against), file: against };
  return equivalenceOf({ model: circuitIn(model, file), file }, other, notion ?? 'three-valued');
}

/** A built-in family may be a pair of circuits already. */
function underNotion(model: AnyModel, notion: Equivalence['property']['notion'], file: string): AnyModel {
  const [entry] = model.properties;
  if (entry && 'problem' in entry && entry.problem.property.kind === 'equivalence')
    return { ...model, properties: propertiesOf((entry.problem as Equivalence).pair, notion) };
  throw new InputError('--equivalence needs a second circuit; name it with --against', { file });
}
