import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breachesIn } from '../scripts/check-imports.mjs';

test.each([
  [join('engines', 'sat', 'a.ts'), "import { x } from '../../model/x.js';\nimport { y } from './y.js';", []],
  [join('model', 'a.ts'), "\nimport type { X } from '../engines/x.js';", [/a\.ts:2: model may not import engines/]],
  [join('dashboard', 'a.ts'), "await import('../harness/x.js');", [/dashboard may not import harness/]],
  [join('engines', 'a.ts'), "import { readFileSync } from 'node:fs';", [/engines may not import node:fs/]],
])('%s: %j', (file, text, breaches) => {
  expect(breachesIn(file, text)).toEqual(breaches.map((pattern) => expect.stringMatching(pattern)));
});
