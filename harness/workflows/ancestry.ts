import { isHash } from '../../results/history/commits.js';
import { addCommits, addSubjects, commitsWithoutSubject, measuredCommits } from '../../results/store/commits.js';
import type { Store } from '../../results/store/store.js';
import { readAncestry, readSubjects } from '../git/ancestry.js';

/** Stores what git knows of the runs' commits, so that the dashboard and later shallow clones place the runs alike. */
export async function learnAncestry(store: Store, folder?: string): Promise<void> {
  const commits = measuredCommits(store).filter(isHash);
  if (commits.length > 0) addCommits(store, await readAncestry(commits, folder));
  addSubjects(store, await readSubjects(commitsWithoutSubject(store), folder));
}
