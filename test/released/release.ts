/**
 * These tests hold what commit 1864033 released, and reach the product only as its users do. To record their
 * expectations from a built checkout of that commit: BMCBENCH_RECORD=CHECKOUT npx vitest run test/released
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { execa } from 'execa';
import { expect } from 'vitest';

export const RECORDING = process.env.BMCBENCH_RECORD !== undefined;
export const PRODUCT = resolve(process.env.BMCBENCH_RECORD ?? join(import.meta.dirname, '../..'));
export const PROGRAM = join(PRODUCT, JSON.parse(readFileSync(join(PRODUCT, 'package.json'), 'utf8')).bin.bmcbench);
export const FIXTURES = join(import.meta.dirname, '../fixtures/1864033');

export const unpacked = (name) => gunzipSync(readFileSync(join(FIXTURES, `${name}.gz`)));

/** The standard output of a command line, whose words are parted by spaces unless they come as a list. */
export async function output(line, { status = 0, ...options } = {}) {
  const words = Array.isArray(line) ? line : line.split(' ');
  const { stdout, stderr, exitCode } = await execa(process.execPath, [PROGRAM, ...words], {
    reject: false,
    ...options,
  });
  expect([status].flat(), `bmcbench ${words.join(' ')}\n${stderr}`).toContain(exitCode);
  return stdout;
}

/** A surface is a set of facts, one a line. It may gain facts, and must lose none. */
export function expectReleased(surface, facts) {
  const file = join(FIXTURES, 'facts', `${surface}.txt`);
  const today = new Set(facts);
  if (RECORDING) writeFileSync(file, `${[...today].sort().join('\n')}\n`);
  const released = readFileSync(file, 'utf8').trimEnd().split('\n');
  expect(
    released.filter((fact) => !today.has(fact)),
    `released facts about ${surface} that no longer hold`,
  ).toEqual([]);
}

/** That each field of these documents is there, and all its types but null as one fact. */
export function fieldsOf(name, documents) {
  const types = new Map();
  const visit = (path, value) => {
    if (!types.has(path)) types.set(path, new Set());
    if (value === null) return;
    const isList = Array.isArray(value);
    types.get(path).add(isList ? 'list' : typeof value);
    if (typeof value !== 'object') return;
    for (const [key, inner] of Object.entries(value)) visit(isList ? `${path}[]` : `${path}.${key}`, inner);
  };
  for (const document of documents) visit(name, document);
  return [...types].flatMap(([path, seen]) =>
    seen.size ? [path, `${path}: ${[...seen].sort().join(' or ')}`] : [path],
  );
}
