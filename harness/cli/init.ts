import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import { readText } from '../../model/text.js';
import { configSchema } from '../config/schema.js';
import { VERSION } from '../process/own-programs.js';
import { CONFIG, CONFIG_FILE, IGNORED, nightlyWorkflow, SCHEMA_FILE } from '../workflows/init/templates.js';

interface InitFlags {
  readonly package?: string;
  readonly schema?: boolean;
}

export function register(program: Command): void {
  program
    .command('init')
    .summary('write a config and a nightly workflow into a repository')
    .description(
      'Writes a commented config, its JSON schema for editors, and a nightly GitHub workflow. A file that exists is left as it is.',
    )
    .argument('[folder]', "the repository's root", '.')
    .option(
      '--package <spec>',
      "what the workflow gives npm to install bmcbench (default: the git URL or tarball in the folder's package.json)",
    )
    .option('--schema', "only print the config's JSON schema")
    .action(init);
}

function init(folder: string, flags: InitFlags): void {
  const schema = `${JSON.stringify(z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }), null, 2)}\n`;
  if (flags.schema) {
    process.stdout.write(schema);
    return;
  }
  const installable = flags.package ?? installedFrom(folder);
  const files = {
    [CONFIG_FILE]: CONFIG,
    [SCHEMA_FILE]: schema,
    '.github/workflows/bmcbench.yml': nightlyWorkflow(installable ?? `bmcbench@${VERSION}`),
    'results/.gitignore': IGNORED,
  };
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    console.log(create(path, content) ? `Wrote ${path}` : `Kept ${path}, which exists`);
  }
  if (installable === undefined) {
    console.error(
      `The workflow installs bmcbench@${VERSION} from your registry. Unless it is there, set its BMCBENCH_PACKAGE to a git URL or a tarball.`,
    );
  }
  console.error(`Name your models and engines in ${CONFIG_FILE}, then try: bmcbench run ${join(folder, CONFIG_FILE)}`);
}

/** The address that the repository itself depends on. A plain version range is none. */
function installedFrom(folder: string): string | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(readText(join(folder, 'package.json')));
    const spec: unknown = dependencies?.bmcbench ?? devDependencies?.bmcbench;
    return typeof spec === 'string' && /[:/]/.test(spec) ? spec : undefined;
  } catch {
    return undefined;
  }
}

function create(path: string, content: string): boolean {
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
