/** Builds commits in clean copies, and finds the config's engines in each build. */
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  cpSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { NoResults } from '../../../results/records/errors.js';
import { counted, shortCommit } from '../../../results/records/format.js';
import { shellCommand } from '../../../results/records/shell.js';
import { usesBuild } from '../../config/build.js';
import type { LoadedConfig } from '../../config/load.js';
import type { BuildConfig } from '../../config/schema.js';
import { Pool } from '../../execute/pool.js';
import type { Commit, Edit } from '../../git/repository.js';
import { Repository } from '../../git/repository.js';
import { runCommand } from '../../job/command.js';
import type { ConfiguredEngine } from '../../plan/engines.js';
import { planEngines } from '../../plan/engines.js';
import { describeExit } from '../../process/child.js';
import { findProgram } from '../../process/programs.js';
import { CacheEntry, shrinkCache } from './build-cache.js';
import type { Watching } from './watching.js';

/** A commit, or the working tree: a commit with edits. */
export interface Revision extends Commit {
  readonly edits?: readonly Edit[];
}

export interface Build {
  readonly revision: Revision;
  /** The config, with `{build}` standing for this build. */
  readonly loaded: LoadedConfig;
  readonly engines: readonly ConfiguredEngine[];
  /** Lets the cache drop it. */
  release(): void;
}

export interface Unbuilt {
  readonly revision: Revision;
  readonly cause: string;
  /** A file. */
  readonly log: string;
}

const LOG_LINES_SHOWN = 8;

export class Builder {
  private readonly failures = new Map<string, Unbuilt>();

  private constructor(
    readonly repository: Repository,
    private readonly loaded: LoadedConfig,
    private readonly settings: BuildConfig,
    private readonly watching: Watching,
  ) {}

  static async open(loaded: LoadedConfig, watching: Watching): Promise<Builder> {
    const { build, engines } = loaded.config;
    if (!build) {
      throw new InputError(
        'the config does not say how to build a commit; add "build: { command: [make] }", and use {build} in an engine',
        loaded.file === undefined ? undefined : { file: loaded.file },
      );
    }
    // Every commit would be measured with the same program, and all would look well.
    if (!engines.some(usesBuild)) {
      throw new InputError(
        'no engine comes from the build, so all commits would measure alike; add one, as in command: ["{build}/bin/mine", "{model}"]',
        loaded.placeOf?.(['engines']),
      );
    }
    return new Builder(await Repository.open(build.repository), loaded, build, watching);
  }

  /** HEAD with every edit and every new file that git does not ignore, but for the results themselves. */
  async workingTree(databaseFile: string): Promise<Revision> {
    const isResults = ({ path }: Edit): boolean =>
      ['', '-wal', '-shm'].some((ending) => resolve(databaseFile + ending) === join(this.repository.root, path));
    const edits = (await this.repository.edits()).filter((edit) => !isResults(edit));
    return { ...(await this.repository.commit('HEAD')), ...(edits.length > 0 && { edits }) };
  }

  /** A revision that does not build is said, with the end of its log. */
  async build(revision: Revision): Promise<Build | Unbuilt> {
    const key = this.keyOf(revision);
    const known = this.failures.get(key);
    if (known) return known;
    const entry = new CacheEntry(key);
    let cause: string | null = null;
    await entry.ensure(async () => {
      this.watching.say(`Building ${describeRevision(revision)}`);
      cause = await this.make(revision, entry);
      return cause === null;
    }, this.watching.signal);
    shrinkCache(this.settings.cacheMb);

    const release = (): void => {
      entry.release();
      shrinkCache(this.settings.cacheMb);
    };
    const loaded = { ...this.loaded, buildFolder: entry.tree };
    try {
      if (cause === null) return { revision, loaded, engines: await planEngines(loaded), release };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = `the build lacks an engine: ${error.message}`;
    }
    entry.release();
    const unbuilt = { revision, cause, log: entry.log };
    this.failures.set(key, unbuilt);
    const lastLines = readFileSync(entry.log, 'utf8').trimEnd().split('\n').slice(-LOG_LINES_SHOWN);
    const quoted = lastLines.map((line) => `  | ${line}\n`).join('');
    this.watching.say(`${describeRevision(revision)} does not build: ${cause}\n${quoted}  The log is ${entry.log}`);
    return unbuilt;
  }

  /** For a revision without which there is no question to ask. */
  async require(revision: Revision): Promise<Build> {
    const build = await this.build(revision);
    if ('engines' in build) return build;
    throw new NoResults(
      `nothing was measured, since ${describeRevision(revision)} does not build; mend it, or name another commit`,
    );
  }

  /** Returns why it failed, or null. */
  private async make({ hash, edits = [] }: Revision, { tree, log }: CacheEntry): Promise<string | null> {
    const complaint = await this.repository.copyTo(tree, hash);
    writeFileSync(log, complaint ?? '');
    if (complaint) return 'it could not be checked out';
    for (const edit of edits) this.apply(edit, tree);
    const pool = new Pool(1, [], this.watching.signal);
    try {
      for (const [name, ...args] of commandsOf(this.settings)) {
        appendFileSync(log, `$ ${shellCommand([name, ...args])}\n`);
        const isOwn = /[\\/]/.test(name);
        const program = findProgram(isOwn ? resolve(tree, name) : name);
        if (!program && isOwn) return `it has no program "${name}"`;
        if (!program)
          throw new InputError(
            `"${name}" of build.command is not on PATH; install it`,
            this.loaded.placeOf?.(['build', 'command']),
          );
        const limits = { cpuSeconds: this.settings.timeout, memoryMb: null };
        const ran = await runCommand(pool.slots[0], [program, ...args], tree, limits);
        this.watching.signal.throwIfAborted();
        appendFileSync(log, ran.log);
        if (ran.breach) return `${name} took more than the ${this.settings.timeout} s of build.timeout`;
        if (ran.exit?.code !== 0) return `${name} ${describeExit(ran.exit ?? { code: null, signal: 'SIGKILL' })}`;
      }
      return null;
    } finally {
      await pool.close();
    }
  }

  private apply({ path, isTracked }: Edit, tree: string): void {
    const [from, to] = [join(this.repository.root, path), join(tree, path)];
    rmSync(to, { recursive: true, force: true });
    const stats = lstatSync(from, { throwIfNoEntry: false });
    if (!stats) return;
    cpSync(from, to, { recursive: true, verbatimSymlinks: true, filter: (source) => basename(source) !== '.git' });
    // An untracked file may be the output of an earlier build, which make must not take to be up to date.
    if (!isTracked && stats.isFile()) utimesSync(to, 1, 1);
  }

  private keyOf({ hash, edits = [] }: Revision): string {
    const digest = createHash('sha256').update(JSON.stringify([this.repository.root, hash, commandsOf(this.settings)]));
    const add = (path: string): void => {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      digest.update(JSON.stringify([path, stats?.mode, stats?.isFile() && stats.size]));
      if (stats?.isDirectory())
        for (const name of readdirSync(path).filter((one) => one !== '.git')) add(join(path, name));
      else if (stats) digest.update(stats.isFile() ? readFileSync(path) : readlinkSync(path));
    };
    for (const { path } of edits) add(join(this.repository.root, path));
    return `${hash.slice(0, 8)}-${digest.digest('hex').slice(0, 12)}`;
  }
}

export function describeRevision({ hash, subject, edits }: Revision): string {
  return edits
    ? `the working tree (${shortCommit(hash)} with ${counted(edits.length, 'edit')})`
    : `${shortCommit(hash)} "${subject}"`;
}

function commandsOf({ command }: BuildConfig): string[][] {
  return (Array.isArray(command[0]) ? command : [command]) as string[][];
}
