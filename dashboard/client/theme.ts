import type { Theme } from '../../results/views/figures/palette.js';

const KEY = 'bmcbench-theme';
export const SYSTEM_IS_DARK: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');

let chosen: string | null = withStorage((storage) => storage.getItem(KEY));

/** The reader's own choice, else the system's. */
export function currentTheme(): Theme {
  return (chosen === null ? SYSTEM_IS_DARK.matches : chosen === 'dark') ? 'dark' : 'light';
}

export function toggleTheme(): void {
  const theme = currentTheme() === 'dark' ? 'light' : 'dark';
  chosen = theme;
  withStorage((storage) => storage.setItem(KEY, theme));
}

/** A browser may forbid storage; the choice then lasts for the visit. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
