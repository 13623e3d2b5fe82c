import { results } from './001-results.js';
import { runTotals } from './002-run-totals.js';
import { acceptances } from './003-acceptances.js';
import { keptVerdicts } from './004-kept-verdicts.js';
import { conclusions } from './005-conclusions.js';
import { lineage } from './006-lineage.js';
import { keptDocuments } from './007-kept-documents.js';
import { commitWork } from './008-commits.js';
import { displays } from './009-displays.js';
import { sizeBounds } from './010-size-bounds.js';
import { vacuity } from './011-vacuity.js';

/** A database's `user_version` counts the migrations that it has had. Append only: a released one never changes. */
export const MIGRATIONS: readonly string[] = [
  results,
  runTotals,
  acceptances,
  keptVerdicts,
  conclusions,
  lineage,
  keptDocuments,
  commitWork,
  displays,
  sizeBounds,
  vacuity,
];
