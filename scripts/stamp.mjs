// A stamp records the inputs of a finished step, so that the step is skipped while they stay the same.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './layout.mjs';

export function stampFor(stampFile, inputFiles, extra = '') {
  const hash = createHash('sha256').update(extra);
  for (const file of inputFiles) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const path = join(root, stampFile);
  return {
    digest,
    upToDate: existsSync(path) && readFileSync(path, 'utf8') === digest,
    write: () => writeFileSync(path, digest),
  };
}
