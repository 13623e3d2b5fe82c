/** A run's tasks in Slurm's queue, and what the user's own arguments for sbatch mean for ours. */
import { execa } from 'execa';
import { InputError } from '../../model/errors.js';

/** sbatch refuses two of these at once. */
export function asksForMemory(args: readonly string[]): boolean {
  return args.some((word) => /^--mem(-per-[cg]pu)?(=|$)/.test(word));
}

/** Tasks are found again by their name and find their jobs by their index, so neither is the user's to choose. */
export function refuseOwnOptions(args: readonly string[]): void {
  const own = args.find((word) => /^(-[Ja]|--(job-name|array|wrap)(=|$))/.test(word));
  if (own)
    throw new InputError(`"slurm.arguments" holds ${own}, but bmcbench sets the name, array and script; remove it`);
}

/** A task that is wrongly thought gone is submitted again, so nothing may hide one. */
export class Queue {
  private readonly selection: readonly string[];
  /** People set SQUEUE_PARTITION, SQUEUE_STATES and the like in their profiles, and each is a filter. */
  private readonly options = {
    reject: false,
    extendEnv: false,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^S(QUEUE|CANCEL)_/.test(name))),
  } as const;

  constructor(name: string, sbatchArguments: readonly string[]) {
    const [, clusters] = /(?:^| )(?:--clusters?[= ]|-M ?)(\S+)/.exec(sbatchArguments.join(' ')) ?? [];
    this.selection = [`--name=${name}`, ...(clusters ? [`--clusters=${clusters}`] : [])];
  }

  /** A controller that does not answer is not an empty queue. */
  async isEmpty(say: (message: string) => void): Promise<boolean> {
    // Without --all, only an administrator is shown the jobs of a hidden partition.
    const args = ['--all', '--noheader', '--format=%i', ...this.selection];
    const { failed, stdout, stderr } = await execa('squeue', args, this.options);
    if (failed) say(`warning: squeue failed (${stderr.trim()}); trying again`);
    // With --clusters there may be a heading for each.
    return !failed && !/^\s*\d/m.test(stdout);
  }

  async cancel(): Promise<void> {
    await execa('scancel', this.selection, this.options);
  }
}
