import { abstraction } from './abstraction/engine.js';
import { align } from './align/engine.js';
import { bdd } from './bdd/engine.js';
import { bed } from './bed/engine.js';
import { bmc } from './bmc/bmc.js';
import { fixpoint } from './bounded/fixpoint.js';
import { linear } from './bounded/linear.js';
import { original } from './bounded/original.js';
import { snf } from './bounded/snf.js';
import type { AnyEngine } from './engine.js';
import { gameBdd } from './game/bdd.js';
import { gameQbf } from './game/qbf.js';
import { gameTree } from './game/tree.js';
import { gameWitness } from './game/witness.js';
import { ic3 } from './ic3/engine.js';
import { induction } from './induction/engine.js';
import { interpolation } from './interpolation/engine.js';
import { ltsProcess, ltsStep } from './lts/engine.js';
import { mv } from './mv/engine.js';
import { mvDirect, mvReduction } from './mv-bounded/engines.js';
import { mvBuchi } from './mv-buchi/engine.js';
import { mvCutsOver } from './mv-cuts/engine.js';
import { mvSize } from './mv-size/engine.js';
import { rlive } from './rlive/engine.js';
import { schedule } from './schedule/engine.js';

/** The engines that run inside a job's own process. A new one takes one line here. */
const SELF_CONTAINED: readonly AnyEngine[] = [
  original,
  linear,
  snf,
  fixpoint,
  bmc,
  bdd,
  induction,
  ic3,
  rlive,
  interpolation,
  abstraction,
  bed,
  mvDirect,
  mvReduction,
  mvBuchi,
  ltsStep,
  ltsProcess,
  schedule,
  mv,
  gameBdd,
  gameQbf,
  gameTree,
  gameWitness,
  align,
];

export const ENGINES: readonly AnyEngine[] = [...SELF_CONTAINED, mvCutsOver(SELF_CONTAINED), mvSize];
