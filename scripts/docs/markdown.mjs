export const GENERATED =
  '<!-- Written by `npm run docs` from the declarations in the source. Change those, not this page. -->';

export const code = (value) => `\`${value}\``;

/** Help is plain text, in which `*`, `<` and their like mean themselves. */
export const plain = (text = '') => text.replace(/\s+/g, ' ').replace(/[\\*<_[]/g, '\\$&');

export const capital = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

export const sentence = (text) =>
  capital(plain(text))
    .replace(/\.?$/, '.')
    .replace(/(?<=\.) (?=[A-Z])/g, '\n');

/** Without the columns that are empty in every row, and nothing at all without rows. */
export function table(titles, rows) {
  if (rows.length === 0) return '';
  const line = (cells) =>
    `| ${cells
      .filter((_, column) => rows.some((row) => row[column] !== ''))
      .map((cell) => cell.replaceAll('|', '\\|'))
      .join(' | ')} |`;
  return [titles, titles.map(() => '---'), ...rows].map(line).join('\n');
}

export const page = (title, ...parts) =>
  `${[`# ${title}`, GENERATED, ...parts.flat(Infinity)].filter(Boolean).join('\n\n')}\n`;
