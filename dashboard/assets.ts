import { fileURLToPath } from 'node:url';

/** Where the build puts the page, its script and its style sheet. */
export const ASSETS: string = fileURLToPath(new URL('public', import.meta.url));
