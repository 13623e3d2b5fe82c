/** Over two elements, an ordinary engine's evidence is about the problem's ordinary form. */

import type { MvProblem } from '../../../model/multivalued/problem.js';
import type { Checkers } from '../../judge/check.js';
import { TRACE_CHECKERS } from './trace-checker.js';
import { VALUE_CHECKERS } from './value-checkers.js';

export const MV_CHECKERS: Checkers<MvProblem> = { ...TRACE_CHECKERS, ...VALUE_CHECKERS };
