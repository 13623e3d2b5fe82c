import { test } from 'vitest';
import { ic3 } from '../../../engines/ic3/engine.js';
import { expectAgreement } from './support.js';

test('ic3 agrees with explicit search on invariants', () => {
  expectAgreement(ic3, 'invariant', 400);
  expectAgreement(ic3, 'invariant', 300, { inputs: 3, latches: 9, gates: 40 });
});

test('ic3 agrees with explicit search on justice', () => {
  expectAgreement(ic3, 'justice', 200);
});

test('ic3 agrees with explicit search on LTL, with past operators', () => {
  expectAgreement(ic3, 'ltl', 400, { past: true, operators: 6, latches: 3 });
});
