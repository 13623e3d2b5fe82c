import type { Kripke } from './kripke-file.js';

/** The text of a `.kripke.json` file, with a line for each transition and label. */
export function writeKripke(kripke: Kripke): string {
  const line = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const block = (open: string, lines: readonly string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${lines.map((text) => `    ${text}`).join(',\n')}\n  ${close}`;
  const { transitions, labels = {} } = kripke;
  const blocks: Readonly<Record<string, string>> = {
    transitions: block('[', transitions.map(line), ']'),
    labels: block(
      '{',
      Object.entries(labels).map(([name, values]) => `${line(name)}: ${line(values)}`),
      '}',
    ),
  };
  const entries = Object.entries(kripke).map(([key, value]) => `  ${line(key)}: ${blocks[key] ?? line(value)}`);
  return `{\n${entries.join(',\n')}\n}\n`;
}
