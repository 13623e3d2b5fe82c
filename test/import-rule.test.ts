import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breachesIn, circlesAmong } from '../scripts/check-imports.mjs';

test.each([
  [join('engines', 'sat', 'a.ts'), "import { x } from '../../model/x.js';\nimport { y } from './y.js';", []],
  [join('model', 'a.ts'), "\nimport type { X } from '../engines/x.js';", [/a\.ts:2: model may not import engines/]],
  [join('dashboard', 'a.ts'), "await import('../harness/x.js');", [/dashboard may not import harness/]],
  [join('engines', 'a.ts'), "import { readFileSync } from 'node:fs';", [/engines may not import node:fs/]],
  [
    join('results', 'store', 'a.ts'),
    "import type { X } from '../views/x.js';",
    [/results\/store may not import results\/views/],
  ],
  [join('results', 'views', 'a.ts'), "import type { X } from '../store/x.js';", []],
  [join('harness', 'a.ts'), '', [/harness has no part a\.ts/]],
  [join('harness', 'cli', 'a.ts'), 'store\n  .prepare<Row>(sql)', [/SQL belongs in results\/store/]],
  [join('results', 'store', 'a.ts'), "store.prepare('SELECT 1')", []],
  [join('harness', 'workflows', 'a.ts'), 'console.log(1);', [/console\.log belongs in harness\/cli/]],
])('%s: %j', (file, text, breaches) => {
  expect(breachesIn(file, text)).toEqual(breaches.map((pattern) => expect.stringMatching(pattern)));
});

test('a circle is found, even one of types alone, and a diamond is none', () => {
  const files = (last) =>
    new Map([
      ['a.ts', "import { b } from './b.js';\nimport { c } from './c.js';"],
      ['b.ts', "import { c } from './c.js';"],
      ['c.ts', last],
    ]);
  expect(circlesAmong(files(''))).toEqual([]);
  expect(circlesAmong(files("import type { A } from './a.js';"))).toEqual(['circle: a.ts -> b.ts -> c.ts -> a.ts']);
});
