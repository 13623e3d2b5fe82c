import { execa, type Options } from 'execa';

/** What git prints. Null if it fails or is not there. */
export async function askGit(
  args: readonly string[],
  options: Pick<Options, 'cwd' | 'env' | 'input' | 'stdin'>,
): Promise<string | null> {
  const { failed, stdout } = await execa('git', args, { ...options, reject: false });
  return failed ? null : stdout;
}
