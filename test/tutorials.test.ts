import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { CLI, scratch } from './support/cli.js';
import { requireTool } from './support/tools.js';

const page = readFileSync(join(import.meta.dirname, '../docs/tutorials.md'), 'utf8');
const tutorials = new Map(
  page
    .split(/^## /m)
    .slice(1)
    .map((text) => [
      text.split('\n')[0],
      [...text.matchAll(/```sh\n(.*?)```/gs)].map(([, commands]) => commands).join(''),
    ]),
);

const RESULTS = {
  'Guard a tool every night': (stdout) => expect(stdout).toMatch(/clauses[\s\S]*exit status 1$/),
  'Compare encodings': (stdout) => expect(stdout).toMatch(/linear clauseForm=tseitin/),
  'Make the tables for a paper': (_, cwd) => {
    expect(readFileSync(join(cwd, 'summary.tex'), 'utf8')).toContain('\\toprule');
    expect(existsSync(join(cwd, 'artifact/index.html'))).toBe(true);
  },
};

test.for([...tutorials.keys()])('the commands of "%s" work as written', async (title, context) => {
  const bin = scratch({ bmcbench: `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n` });
  chmodSync(join(bin, 'bmcbench'), 0o755);
  const cwd = scratch();
  const { stdout } = await execa(requireTool(context, 'sh'), ['-ec', tutorials.get(title)], {
    cwd,
    env: { PATH: `${bin}${delimiter}${process.env.PATH}` },
  });
  RESULTS[title](stdout, cwd);
});
