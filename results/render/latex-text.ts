import { printable } from './printable.js';

const SYMBOLS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  '`': '\\`{}',
  // \$ would call for a bitmap font on a plain installation.
  $: '\\symbol{36}',
  // After the end of a row, LaTeX would take these for its arguments.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  ß: '\\ss{}',
  ø: '\\o{}',
  Ø: '\\O{}',
  ł: '\\l{}',
  æ: '\\ae{}',
  '²': '\\textsuperscript{2}',
  '†': '$\\dagger$',
  '×': '$\\times$',
  '→': '$\\rightarrow$',
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '–': '\\textendash{}',
  '—': '\\textemdash{}',
  '…': '\\dots{}',
  '·': '$\\cdot$',
};

const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030c': 'v',
  '\u0327': 'c',
};

/** Text that plain pdflatex prints as it is. A character that its fonts lack is given by its code point. */
export function escapeLatex(text: string): string {
  return [...printable(text).normalize()]
    .map(escapeCharacter)
    .join('')
    .replace(/-(?=-)|'(?=')/g, '$&{}');
}

function escapeCharacter(character: string): string {
  if (Object.hasOwn(SYMBOLS, character)) return SYMBOLS[character];
  if ('&%#_{}'.includes(character)) return `\\${character}`;
  if (character <= '~') return character;
  const [letter, accent, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && accent in ACCENTS && more.length === 0) return `\\${ACCENTS[accent]}{${letter}}`;
  return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}{]}`;
}

export interface Captioned {
  /** Plain text. */
  readonly caption?: string;
  readonly label?: string;
}

export function latexCaption({ caption = '', label }: Captioned): string {
  return `\\caption{${escapeLatex(caption)}}${label === undefined ? '' : `\\label{${label}}`}`;
}

export function latexFigure(picture: string, captioned: Captioned): string {
  return `\\begin{figure}[htbp]\n\\centering\n${picture}${latexCaption(captioned)}\n\\end{figure}\n`;
}

/** A whole document around a table or a figure. */
export function latexDocument(body: string): string {
  return [
    '\\documentclass{article}',
    '\\usepackage[a4paper, margin=25mm]{geometry}',
    ...(body.includes('\\begin{tikzpicture}')
      ? ['\\usepackage{pgfplots}', '\\pgfplotsset{compat=1.16}']
      : ['\\usepackage{booktabs, longtable}']),
    '\\pagestyle{empty}',
    '\\begin{document}',
    `${body}\\end{document}\n`,
  ].join('\n');
}
