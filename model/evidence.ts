/** What an engine can offer in support of its answer. The judge has one checker for each kind. */
import type { Certificate } from './certificate.js';
import type { Trace } from './trace.js';

export type Evidence =
  { readonly kind: 'trace'; readonly trace: Trace } | { readonly kind: 'invariant'; readonly certificate: Certificate };
