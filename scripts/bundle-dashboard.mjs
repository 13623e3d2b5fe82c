// The pages get one script and one style sheet with every library inside, so that they work offline.
import { build } from 'esbuild';
import { root } from './layout.mjs';

export async function bundleDashboard() {
  await build({
    absWorkingDir: root,
    entryPoints: {
      bmcbench: 'dashboard/client/main.ts',
      style: 'dashboard/client/styles/index.css',
      index: 'dashboard/client/index.html',
      icon: 'dashboard/client/icon.svg',
    },
    outdir: 'dist/dashboard/public',
    loader: { '.html': 'copy', '.svg': 'copy' },
    alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}
