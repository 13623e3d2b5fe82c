// How the time and memory to read a BTOR2 file grow with its size. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBtor2File } from '../dist/model/btor2/read.js';

const ROUNDS = 3;
const HEAD = '1 sort bitvec 1\n2 sort bitvec 16\n3 sort bitvec 3\n4 sort array 3 2\n5 input 1\n6 input 3\n9 input 2\n';

/** Each shape gives the lines of one part, with the ids n to n + 9. The part before it has its result at n - 1. */
const SHAPES = {
  pipeline: {
    parts: 2000,
    lines: (n) => [
      `${n} state 2 r${n}`,
      `${n + 1} add 2 ${n} ${n - 1}`,
      `${n + 2} ult 1 ${n + 1} 9`,
      `${n + 3} bad ${n + 2}`,
      `${n + 4} next 2 ${n} ${n + 1}`,
      `${n + 9} ite 2 5 ${n} -${n - 1}`,
    ],
  },
  memories: {
    parts: 500,
    lines: (n) => [
      `${n} state 4 m${n}`,
      `${n + 1} write 4 ${n} 6 ${n - 1}`,
      `${n + 2} ite 4 5 ${n + 1} ${n}`,
      `${n + 3} next 4 ${n} ${n + 2}`,
      `${n + 9} read 2 ${n} -6`,
    ],
  },
  wiring: {
    parts: 20_000,
    lines: (n) => [
      `${n} slice 1 ${n - 1} 3 3 ; design.sv:${n}.1-${n}.20`,
      `${n + 1} xor 1 ${n} 5`,
      `${n + 2} const 3 101`,
      `${n + 9} sext 2 ${n + 1} 15 w${n}`,
    ],
  },
};

/** In a process of its own, whose peak memory is then that of this one file. */
function readHere(file) {
  const [cpuBefore, bytesBefore] = [process.cpuUsage(), process.memoryUsage.rss()];
  const { circuit } = readBtor2File(file);
  const { user, system } = process.cpuUsage(cpuBefore);
  const megabytes = (1024 * process.resourceUsage().maxRSS - bytesBefore) / 2 ** 20;
  console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes, gates: circuit.gateCount }));
}

function measure(file, lines, parts) {
  const text = Array.from({ length: parts }, (_, part) => lines(10 * (part + 1)).join('\n')).join('\n');
  writeFileSync(file, HEAD + text);
  const rounds = Array.from({ length: ROUNDS }, () =>
    JSON.parse(execFileSync(process.execPath, [process.argv[1], file])),
  );
  const least = (measured) => Math.min(...rounds.map((round) => round[measured]));
  return {
    file: statSync(file).size / 2 ** 20,
    gates: least('gates'),
    seconds: least('seconds'),
    megabytes: least('megabytes'),
  };
}

function compareSizes() {
  const folder = mkdtempSync(join(tmpdir(), 'bmcbench-btor2-'));
  const rows = Object.entries(SHAPES).map(([shape, { lines, parts }]) => {
    const [small, large] = [parts, 10 * parts].map((count) => measure(join(folder, 'model.btor2'), lines, count));
    const growth = (measured, digits) =>
      `${small[measured].toFixed(digits)} to ${large[measured].toFixed(digits)} (${(large[measured] / small[measured]).toFixed(1)}x)`;
    return {
      shape,
      'file MB': growth('file', 2),
      gates: growth('gates', 0),
      'CPU seconds': growth('seconds', 2),
      'memory MB': growth('megabytes', 0),
    };
  });
  rmSync(folder, { recursive: true });
  console.table(rows);
}

if (process.argv[2]) readHere(process.argv[2]);
else compareSizes();
