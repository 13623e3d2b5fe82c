import { join } from 'node:path';
import { execa } from 'execa';

/** Tests run the built code, so it must never be older than the source, however vitest was started. */
export async function setup(project) {
  const build = async () => {
    await execa(process.execPath, [join(import.meta.dirname, '../../scripts/build.mjs')], { stdio: 'inherit' });
  };
  await build();
  project.onTestsRerun(build);
}
