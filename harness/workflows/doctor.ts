/** Tries the limits on real processes, and looks for outside tools. */

import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../model/errors.js';
import { describeYosys, HOW_TO_GET_SLANG, standardYosys } from '../../model/verilog/yosys/find.js';
import { driver } from '../../results/store/driver.js';
import { sqliteVersion } from '../../results/store/queries.js';
import { Store } from '../../results/store/store.js';
import { calibrate, describeEnforcement } from '../execute/environment.js';
import type { CommandResult } from '../job/command.js';
import { runCommand } from '../job/command.js';
import { Slot } from '../job/slot.js';
import type { Limits } from '../process/budget.js';
import { claimCores } from '../process/cores.js';
import { readMemory } from '../process/procfs.js';
import { findProgram, gnuTime } from '../process/programs.js';
import { Reaper } from '../process/reaper.js';
import { builtInTechniques } from '../techniques/technique.js';
import { withStore } from './store.js';

export type Diagnosis = [subject: string, works: boolean, remark: string];

export async function tryMeasuring(): Promise<Diagnosis[]> {
  const slot = new Slot();
  return tryIn(slot).finally(() => slot.close());
}

async function tryIn(slot: Slot): Promise<Diagnosis[]> {
  const node = (code: string, limits: Limits): Promise<CommandResult> =>
    runCommand(slot, [process.execPath, '-e', code], mkdtempSync(join(Reaper.get().scratchFolder, 'doctor-')), limits);
  const spinner = await node('for (;;);', { cpuSeconds: 0.3, memoryMb: null });
  const eater = await node('const held = Buffer.alloc(3e8, 1); setTimeout(() => held, 500);', {
    cpuSeconds: 20,
    memoryMb: 150,
  });
  const deserter = await node(
    `const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 5000)'], { detached: true, stdio: 'ignore' });
     child.unref(); require('fs').writeSync(1, String(child.pid));`,
    { cpuSeconds: 20, memoryMb: null },
  );
  const { seconds, versions } = await calibrate(slot, false);
  const leftBehind = deserter.cpuSeconds === undefined || readMemory(Number(deserter.output.stdout)).currentMb > 0;
  const pinning = await claimCores(1, 1, true);
  pinning.release();
  const { timeLimit, memoryLimit, outsideCommands } = describeEnforcement();
  return [
    ['CPU time limit', spinner.breach?.reason === 'timeout' && spinner.cpuSeconds !== undefined, timeLimit],
    ['Memory limit', eater.breach?.reason === 'memout', memoryLimit],
    [
      'Ending escaped processes',
      !leftBehind,
      'a grandchild in a session of its own is killed with its job; needs /proc',
    ],
    ['Exact figures for commands', gnuTime() !== null, outsideCommands],
    ['Pinning to cores', pinning.prefixes.length > 0, pinning.description],
    [
      'SAT solver',
      seconds !== null,
      `${versions.solver ?? 'it did not start'}; the calibration job takes ${seconds?.toFixed(3)} s`,
    ],
  ];
}

export async function findTools(): Promise<Diagnosis[]> {
  const attempt = async (subject: string, look: () => Promise<string> | string): Promise<Diagnosis> => {
    try {
      return [subject, true, await look()];
    } catch (error) {
      return [subject, false, messageOf(error).split('\n')[0]];
    }
  };
  const program = (name: string, purpose: string): Diagnosis => [name, findProgram(name) !== null, purpose];
  const optional = (name: string, purpose: string): Diagnosis => [name, isInstalled(name), purpose];
  const adapters = (await builtInTechniques()).flatMap((technique) =>
    technique.kind === 'tool' ? [technique.definition] : [],
  );
  return [
    await attempt(
      'SQLite',
      async () => `${await withStore(Store.open(':memory:'), sqliteVersion)}, through ${driver().name}`,
    ),
    ...(await Promise.all(adapters.map((tool) => attempt(tool.name, () => tool.version())))),
    optional('@yowasp/yosys', 'an optional package, for Verilog'),
    await attempt('read_slang', () => {
      const yosys = standardYosys();
      if (yosys.hasSlang) return `reads SystemVerilog, from ${describeYosys(yosys)}`;
      throw new Error(`read_verilog is used, and refuses some SystemVerilog; ${HOW_TO_GET_SLANG}`);
    }),
    optional('@napi-rs/canvas', 'an optional package, for SVG and PNG plots'),
    program('git', 'for commits, baselines and fetching suites'),
    program('sbatch', 'for --executor slurm'),
  ];
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    return false;
  }
}
