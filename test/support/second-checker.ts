// Certifaiger's five obligations once more, from the bytes of two files to DIMACS for an outside solver.
// It imports nothing of the product, not even the AIGER reader, and states each obligation as one plain formula.
import { spawnSync } from 'node:child_process';

/** Literals keep the numbers of the file. */
export function readAig(bytes) {
  let at = 0;
  const line = () => {
    const end = bytes.indexOf(10, at);
    const text = bytes.toString('latin1', at, end);
    at = end + 1;
    return text;
  };
  const [format, ...header] = line().split(' ');
  const [size, I, L, O, A, B = 0, C = 0, J = 0, F = 0] = header.map(Number);
  if (J > 0 || F > 0) throw new Error('liveness is not checked here');
  const rows = (count) => Array.from({ length: count }, () => line().trim().split(' ').map(Number));
  const ascii = format === 'aag';
  const inputs = ascii ? rows(I).flat() : Array.from({ length: I }, (_, i) => 2 * (i + 1));
  const latches = rows(L).map((row, i) => {
    const [own, next, reset = 0] = ascii ? row : [2 * (I + i + 1), ...row];
    return { own, next, reset };
  });
  const [outputs, bad, constraints] = [O, B, C].map((count) => rows(count).flat());
  const delta = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * delta());
  const packed = (_, i) => {
    const own = 2 * (I + L + i + 1);
    const first = own - delta();
    return [own, first, first - delta()];
  };
  const ands = ascii ? rows(A) : Array.from({ length: A }, packed);
  return { size, inputs, latches, bad: B > 0 ? bad : outputs, constraints, ands, rest: bytes.toString('latin1', at) };
}

export function writeAag({ size, inputs, latches, bad, constraints, ands, rest }) {
  const header = ['aag', size, inputs.length, latches.length, 0, ands.length, bad.length, constraints.length];
  const rows = [header, ...inputs, ...latches.map(Object.values), ...bad, ...constraints, ...ands];
  return Buffer.from(`${rows.map((row) => [row].flat().join(' ')).join('\n')}\n${rest}`);
}

class Formula {
  variables = 1;
  lines = ['1 0'];
  known = new Map();

  and(a, b) {
    const key = a < b ? `${a} ${b}` : `${b} ${a}`;
    if (!this.known.has(key)) {
      const gate = ++this.variables;
      this.lines.push(`${-gate} ${a} 0`, `${-gate} ${b} 0`, `${gate} ${-a} ${-b} 0`);
      this.known.set(key, gate);
    }
    return this.known.get(key);
  }

  same(a, b) {
    return this.and(-this.and(a, -b), -this.and(-a, b));
  }

  /** One step of a circuit. `given` has the values of some inputs and latches. */
  step(aig, given = new Map()) {
    const values = new Map([[0, -1], ...given]);
    const gates = new Map(aig.ands.map(([own, ...operands]) => [own, operands]));
    const value = (literal) => {
      const own = literal & ~1;
      if (!values.has(own)) values.set(own, gates.has(own) ? this.and(...gates.get(own).map(value)) : ++this.variables);
      return literal & 1 ? -values.get(own) : values.get(own);
    };
    for (const [own] of aig.ands) value(own);
    return value;
  }

  implies(cadical, premises, goals) {
    const clauses = [...this.lines, ...premises.map((one) => `${one} 0`), [...goals.map((one) => -one), 0].join(' ')];
    const input = `p cnf ${this.variables} ${clauses.length}\n${clauses.join('\n')}\n`;
    const { status, stderr } = spawnSync(cadical, ['-q', '-n'], { input });
    if (status !== 10 && status !== 20) throw new Error(`cadical ended with ${status}: ${stderr}`);
    return status === 20;
  }
}

/** The first obligation that fails, or null. Only the default sharing is known here. */
export function firstFailure(cadical, modelBytes, witnessBytes) {
  const [M, W] = [modelBytes, witnessBytes].map(readAig);
  if (/^[il]\d+ =|^MAPPING/m.test(W.rest)) throw new Error('the witness has a mapping');
  const leaves = [...W.inputs, ...W.latches.map(({ own }) => own)];
  if (leaves.some((literal, i) => literal !== 2 * (i + 1))) throw new Error('the witness is numbered with gaps');
  const count = Math.min(M.latches.length, W.latches.length);
  const [sharedM, sharedW] = [M, W].map(({ latches }) => latches.slice(0, count));
  const pairs = [
    ...W.inputs.slice(0, M.inputs.length).map((input, i) => [input, M.inputs[i]]),
    ...sharedW.map(({ own }, i) => [own, sharedM[i].own]),
  ];
  const both = (f) => {
    const m = f.step(M);
    return [m, f.step(W, new Map(pairs.map(([own, theirs]) => [own, m(theirs)])))];
  };
  const R = (f, latches, s) => latches.map(({ own, reset }) => f.same(s(own), s(reset)));
  const F = (f, latches, s, t) => latches.map(({ own, next }) => f.same(t(own), s(next)));
  const C = (aig, s) => aig.constraints.map(s);
  const P = (aig, s) => aig.bad.map((bad) => -s(bad));

  const obligations = {
    Reset(f, [m, w] = both(f)) {
      return [
        [R(f, sharedM, m), C(M, m)],
        [R(f, sharedW, w), C(W, w)],
      ];
    },
    Transition(f, [m, w] = both(f), [mt, wt] = both(f)) {
      return [
        [F(f, sharedM, m, mt), C(M, m), C(M, mt), C(W, w)],
        [F(f, sharedW, w, wt), C(W, wt)],
      ];
    },
    Safety: (f, [m, w] = both(f)) => [[C(M, m), C(W, w), P(W, w)], [P(M, m)]],
    Base: (f, w = f.step(W)) => [[R(f, W.latches, w), C(W, w)], [P(W, w)]],
    Inductive: (f, w = f.step(W), wt = f.step(W)) => [[F(f, W.latches, w, wt), C(W, w), C(W, wt), P(W, w)], [P(W, wt)]],
  };
  for (const [name, state] of Object.entries(obligations)) {
    const formula = new Formula();
    const [premises, goals] = state(formula);
    if (!formula.implies(cadical, premises.flat(), goals.flat())) return name;
  }
  return null;
}
