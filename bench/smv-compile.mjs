// How the time to compile an SMV model grows with its size. Run `npm run build` first.
import { readSmv } from '../dist/model/smv/read.js';

const MEGABYTES = [0.25, 0.5, 1];

/** Each shape gives the text of its part number i, which refers to the part before it. */
const SHAPES = {
  // Every case and every range needs the solver: none has a default branch that settles it.
  controllers: (i) => `
VAR s${i} : {idle, wait, busy, done}; c${i} : 0..9;
DEFINE go${i} := s${i - 1} = done | c${i - 1} > 4;
ASSIGN init(s${i}) := idle; init(c${i}) := 0;
  next(s${i}) := case s${i} = idle : {idle, wait}; s${i} = wait : go${i} ? busy : wait; s${i} in {busy, done} : done; esac;
  next(c${i}) := case s${i} = busy & c${i} < 9 : c${i} + 1; s${i} = done : 0; TRUE : c${i}; esac;`,
  definitions: (i) => `
VAR x${i} : boolean; DEFINE d${i} := d${i - 1} xor x${i}; ASSIGN next(x${i}) := d${i};`,
  constraints: (i) => `
VAR c${i} : 0..9; INIT c${i} <= c${i - 1} TRANS next(c${i}) = c${i} | next(c${i}) = c${i - 1}`,
  instances: (i) => `
VAR u${i} : cell(u${i - 1}.value); LTLSPEC G F u${i}.value`,
};

const START = `MODULE cell(left) VAR value : boolean; ASSIGN next(value) := left union value;
MODULE main VAR s0 : {idle, done}; c0 : 0..9; d0 : boolean; u0 : cell(d0);`;

function generate(part, bytes) {
  let text = START;
  for (let i = 1; text.length < bytes; i++) text += part(i);
  return text;
}

const rows = [];
for (const [shape, part] of Object.entries(SHAPES)) {
  for (const megabytes of MEGABYTES) {
    const text = generate(part, megabytes * 2 ** 20);
    const before = process.cpuUsage();
    const { circuit } = await readSmv(text, `${shape}.smv`);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    rows.push({
      shape,
      megabytes,
      latches: circuit.latchCount,
      gates: circuit.gateCount,
      'CPU seconds': Number(seconds.toFixed(2)),
      'seconds per MB': Number((seconds / megabytes).toFixed(2)),
    });
  }
}
console.table(rows);
