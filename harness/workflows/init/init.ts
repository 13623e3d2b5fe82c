/** Writes a config and its workflows into a repository. */

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../model/errors.js';
import { readText } from '../../../model/text.js';
import { configSchema } from '../../config/schema.js';
import { VERSION } from '../../process/own-programs.js';
import type { Project } from './templates.js';
import { CONFIG_FILE, configText, IGNORED, nightlyWorkflow, pullRequestWorkflow, SCHEMA_FILE } from './templates.js';

export interface InitRequest {
  /** What the workflows give npm to install bmcbench. */
  readonly package?: string;
  /** Commands, whose words are parted by spaces. */
  readonly build?: readonly string[];
  readonly tool?: string;
}

/** By the file that tells of each build system. */
const BUILD_SYSTEMS = {
  Makefile: ['make'],
  'CMakeLists.txt': ['cmake -B build -DCMAKE_BUILD_TYPE=Release', 'cmake --build build'],
  'Cargo.toml': ['cargo build --release'],
  'package-lock.json': ['npm ci', 'npm run build --if-present'],
};
const MODEL_FOLDERS = ['models', 'benchmarks'];

interface Initialised {
  /** One that exists is left as it is. */
  readonly files: readonly { readonly path: string; readonly isNew: boolean }[];
  /** What the person should do next. */
  readonly advice: readonly string[];
}

export function configJsonSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }), null, 2)}\n`;
}

export function initRepository(folder: string, request: InitRequest): Initialised {
  const installable = request.package ?? installedFrom(folder);
  const spec = installable ?? `bmcbench@${VERSION}`;
  const project = projectIn(folder, request);
  const contents = {
    [CONFIG_FILE]: configText(project),
    [SCHEMA_FILE]: configJsonSchema(),
    '.github/workflows/bmcbench.yml': nightlyWorkflow(spec, project),
    '.github/workflows/bmcbench-pull-request.yml': pullRequestWorkflow(spec),
    'results/.gitignore': IGNORED,
  };
  const files = Object.entries(contents).map(([name, content]) => {
    const path = join(folder, name);
    return { path, isNew: create(path, content) };
  });
  const onRegistry = `The workflows install bmcbench@${VERSION} from your registry. Unless it is there, set their BMCBENCH_PACKAGE to a git URL or a tarball.`;
  const config = join(folder, CONFIG_FILE);
  const next =
    project.tool === undefined
      ? `Name your models and your checker in ${CONFIG_FILE}; until then a pull request has nothing to compare. Try: bmcbench run ${config}`
      : `Look over the models in ${CONFIG_FILE}, commit, and try: bmcbench compare ${config} HEAD`;
  return { files, advice: installable === undefined ? [onRegistry, next] : [next] };
}

function projectIn(folder: string, { build, tool }: InitRequest): Project {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const commands = build ?? Object.entries(BUILD_SYSTEMS).find(([file]) => has(file))?.[1] ?? BUILD_SYSTEMS.Makefile;
  const unfit = commands.find((command) => command.trim() === '' || /["'&|;<>$`]/.test(command));
  if (unfit !== undefined)
    throw new InputError(
      `--build is "${unfit}", and no shell will read it; give plain words, once for each command, or name a script`,
    );
  if (tool !== undefined && (tool === '' || isAbsolute(tool)))
    throw new InputError(
      `--tool is "${tool}"; give the built program's path from the repository's root, such as bin/checker`,
    );
  const models = MODEL_FOLDERS.find(has);
  return {
    build: commands.map((command) => command.trim().split(/\s+/)),
    tool: tool?.replace(/^\.\//, ''),
    suite: models ? `${models}/` : 'demo',
  };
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
