import { homedir } from 'node:os';
import { basename, isAbsolute, sep } from 'node:path';
import type { EngineSetting } from '../../../results/records/records.js';
import type { Layout } from './layout.js';

const ELSEWHERE = '...';
/** The folders of a path that starts at the root. A web address has a word or a slash before its own. */
const FOLDERS = /(?:file:\/\/|(?<![\w./~)\]}]))(?:\/[^\s/:'"]+)+(?=\/[^\s/])|(?<!\w)[A-Za-z]:(?:\\[^\s\\:'"]+)+(?=\\)/g;

/** Takes the author's paths out of messages, logs and settings. */
export class Scrubber {
  private readonly known: readonly (readonly [RegExp, string])[];

  constructor(layouts: readonly Layout[]) {
    const folders = [
      ...layouts.flatMap(({ roots }) => [...roots]),
      ...[process.cwd(), homedir()].map((folder) => [folder, ELSEWHERE]),
    ];
    const quote = (text: string): string => text.replace(/[^\w/]/g, '\\$&');
    // These go by their exact names, which may have spaces.
    this.known = folders
      .filter(([folder]) => !folder.endsWith(sep))
      .sort(([a], [b]) => b.length - a.length)
      .map(
        ([folder, place]) => [new RegExp(`(?:file://|(?<![\\w/]))${quote(folder)}(?![\\w.-])`, 'g'), place] as const,
      );
  }

  text(text: string): string {
    return this.known
      .reduce((result, [pattern, place]) => result.replace(pattern, place), text)
      .replace(FOLDERS, ELSEWHERE);
  }

  /** An option that is a path keeps its last part, as in the artifact's config, so that the labels agree. */
  engine(engine: EngineSetting): EngineSetting {
    const paths = Object.values(engine.options).map(String).filter(isAbsolute);
    const shorten = (text: string): string =>
      paths.reduce((result, path) => result.split(path).join(basename(path)), text);
    const options = Object.entries(engine.options).map(([name, value]) => [
      name,
      typeof value === 'string' ? shorten(value) : value,
    ]);
    return this.all({ ...engine, label: shorten(engine.label), options: Object.fromEntries(options) });
  }

  /** Every string in plain data. */
  all<Value>(value: Value): Value {
    return JSON.parse(JSON.stringify(value, (_, inner) => (typeof inner === 'string' ? this.text(inner) : inner)));
  }
}
