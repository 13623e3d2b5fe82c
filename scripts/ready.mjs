// Makes a fresh clone usable: installs, then builds. It runs before any dependency exists, so it imports none.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from './layout.mjs';
import { stampFor } from './stamp.mjs';

const HEARTBEAT_SECONDS = 15;

async function install() {
  console.error('Installing dependencies. better-sqlite3 may compile SQLite, which takes a few minutes, once.');
  const started = Date.now();
  const heartbeat = setInterval(() => {
    console.error(
      `  still installing (${Math.round((Date.now() - started) / 1000)} s); this is usually better-sqlite3`,
    );
  }, HEARTBEAT_SECONDS * 1000);
  const npm = spawn('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  const [status] = await once(npm, 'exit');
  clearInterval(heartbeat);
  if (status !== 0) {
    console.error('npm ci failed; its messages above say why. It needs the npm registry, and no compiler.');
    process.exit(1);
  }
}

// Native addons are tied to Node's module version.
const installed = stampFor('node_modules/.installed', ['package-lock.json'], process.versions.modules);
if (!installed.upToDate) {
  await install();
  installed.write();
}
await import('./build.mjs');
