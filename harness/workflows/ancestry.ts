import { isHash } from '../../results/history/commits.js';
import { addCommits, measuredCommits } from '../../results/store/commits.js';
import type { Store } from '../../results/store/store.js';
import { readAncestry } from '../git/ancestry.js';

/** Stores what git knows of the runs' commits, so that the dashboard and later shallow clones place the runs alike. */
export async function learnAncestry(store: Store): Promise<void> {
  const commits = measuredCommits(store).filter(isHash);
  if (commits.length > 0) addCommits(store, await readAncestry(commits));
}
