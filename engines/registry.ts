import { bdd } from './bdd/engine.js';
import type { Engine } from './engine.js';

/** The engines that run inside a job's own process. A new one takes one line here. */
export const ENGINES: readonly Engine[] = [bdd];
