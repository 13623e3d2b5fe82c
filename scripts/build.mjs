// Compiles the source into dist/, unless dist/ already matches it.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleDashboard } from './bundle-dashboard.mjs';
import { bundlePrograms } from './bundle-programs.mjs';
import { filesBelow, layers, root } from './layout.mjs';
import { stampFor } from './stamp.mjs';

// The default database lives in results/, beside that folder's source.
const sources = Object.keys(layers)
  .flatMap(filesBelow)
  .filter((file) => /\.(ts|json|html|css|svg|yaml)$/.test(file));
const built = stampFor('dist/.built', [
  ...sources,
  'index.ts',
  'tsconfig.json',
  'package-lock.json',
  ...filesBelow('scripts'),
]);

if (!built.upToDate) {
  console.error('Building.');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const compiler = spawnSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (compiler.status !== 0) process.exit(1);
  await Promise.all([bundlePrograms(), bundleDashboard()]);
  chmodSync(join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.bmcbench), 0o755);
  cpSync(join(root, 'suites/manifests'), join(root, 'dist/suites/manifests'), { recursive: true });
  writeFileSync(join(root, 'dist/build-id'), built.digest.slice(0, 16));
  built.write();
}
