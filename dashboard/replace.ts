/**
 * Replaces some entries of a folder, all or none. The new ones are written in full into a draft, and then change
 * places with the old ones by renaming, which needs no room. The draft lies inside the folder, since the folder may be
 * a mount point, or the only place that may be written.
 */
import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ResultsError } from '../results/records/errors.js';

const WORK_PREFIX = '.bmcbench-draft-';

/** An entry that `write` does not make is removed. */
export async function replaceEntries(
  folder: string,
  entries: readonly string[],
  write: (draft: string) => Promise<void>,
): Promise<void> {
  mkdirSync(folder, { recursive: true });
  removeAbandonedDrafts(folder);
  const work = join(folder, `${WORK_PREFIX}${process.pid}`);
  try {
    mkdirSync(join(work, 'new'), { recursive: true });
    await write(join(work, 'new'));
    moveAllOrNone(
      entries.flatMap((entry, index) => [
        { from: join(folder, entry), to: join(work, `old-${index}`) },
        { from: join(work, 'new', entry), to: join(folder, entry) },
      ]),
    );
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) throw error;
    throw new ResultsError(
      `${folder}: there is no room for the new site (${message.split(',')[0]}), so nothing was changed; free some space, or lower --details`,
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function moveAllOrNone(moves: readonly { from: string; to: string }[]): void {
  const done: (typeof moves)[number][] = [];
  try {
    for (const move of moves) {
      if (!lstatSync(move.from, { throwIfNoEntry: false })) continue;
      mkdirSync(dirname(move.to), { recursive: true });
      renameSync(move.from, move.to);
      done.push(move);
    }
  } catch (error) {
    for (const { from, to } of done.reverse()) renameSync(to, from);
    throw error;
  }
}

/** Those of a process that was killed, which would else be uploaded with the site. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((candidate) => candidate.startsWith(WORK_PREFIX))) {
    const pid = Number(name.slice(WORK_PREFIX.length));
    if (pid === process.pid || !isAlive(pid)) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
