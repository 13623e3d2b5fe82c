/** Writes a config and a workflow into a repository. */

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { readText } from '../../../model/text.js';
import { configSchema } from '../../config/schema.js';
import { VERSION } from '../../process/own-programs.js';
import { CONFIG, CONFIG_FILE, IGNORED, nightlyWorkflow, SCHEMA_FILE } from './templates.js';

interface Initialised {
  /** One that exists is left as it is. */
  readonly files: readonly { readonly path: string; readonly isNew: boolean }[];
  /** What the person should do next. */
  readonly advice: readonly string[];
}

export function configJsonSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }), null, 2)}\n`;
}

/** `packageSpec` is what the workflow gives npm to install bmcbench. */
export function initRepository(folder: string, packageSpec?: string): Initialised {
  const installable = packageSpec ?? installedFrom(folder);
  const contents = {
    [CONFIG_FILE]: CONFIG,
    [SCHEMA_FILE]: configJsonSchema(),
    '.github/workflows/bmcbench.yml': nightlyWorkflow(installable ?? `bmcbench@${VERSION}`),
    'results/.gitignore': IGNORED,
  };
  const files = Object.entries(contents).map(([name, content]) => {
    const path = join(folder, name);
    return { path, isNew: create(path, content) };
  });
  const onRegistry = `The workflow installs bmcbench@${VERSION} from your registry. Unless it is there, set its BMCBENCH_PACKAGE to a git URL or a tarball.`;
  const next = `Name your models and engines in ${CONFIG_FILE}, then try: bmcbench run ${join(folder, CONFIG_FILE)}`;
  return { files, advice: installable === undefined ? [onRegistry, next] : [next] };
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
