// Writes the pages of the reference that follow from the source, which must be built. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../layout.mjs';
import { commandsPage } from './commands.mjs';
import { configPage } from './config.mjs';
import { enginesPage } from './engines.mjs';

const PAGES = { commands: commandsPage, config: configPage, engines: enginesPage };

for (const [name, generate] of Object.entries(PAGES)) {
  const path = `docs/reference/${name}.md`;
  const text = await generate();
  if (!process.argv.includes('--check')) writeFileSync(join(root, path), text);
  else if (readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${path} is out of date; run "npm run docs"`);
    process.exitCode = 1;
  }
}
