import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const MANUAL = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((path) => join('docs', path));
const PAGES = [...readdirSync(ROOT), ...MANUAL].filter((path) => path.endsWith('.md'));

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const proseOf = (page) => textOf(page).replace(/^```.*?^```/gms, '');

/** As GitHub names them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));

test('every link leads to a file, and to a heading that it has', () => {
  const links = PAGES.flatMap(linksOf);
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter(isBroken)).toEqual([]);
});

test("the manual's contents name every page", () => {
  const contents = join('docs', 'README.md');
  const listed = [contents, ...linksOf(contents).map(({ target }) => target)];
  expect(MANUAL.filter((path) => path.endsWith('.md') && !listed.includes(path))).toEqual([]);
});

test('a table cell holds a fact and not a paragraph, so no line passes 200 characters', () => {
  const long = PAGES.flatMap((page) =>
    textOf(page)
      .split('\n')
      .flatMap((line, index) => (line.length > 200 ? [`${page}:${index + 1}`] : [])),
  );
  expect(long).toEqual([]);
});

test('the generated pages are up to date', async () => {
  const { stderr, exitCode } = await execa(process.execPath, ['scripts/docs/generate.mjs', '--check'], {
    cwd: ROOT,
    reject: false,
  });
  expect([stderr, exitCode]).toEqual(['', 0]);
});
