import type { Command } from 'commander';
import { renderTerminal } from '../../results/render/terminal.js';
import { textTable } from '../../results/views/table.js';
import { describeHost } from '../execute/environment.js';
import type { Diagnosis } from '../workflows/doctor.js';
import { findTools, tryMeasuring } from '../workflows/doctor.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  program
    .command('doctor')
    .description('try the limits on real processes, and look for outside tools')
    .action(() => doctor(io));
}

async function doctor(io: Io): Promise<void> {
  const { os, cpu, cores, memoryMb } = describeHost();
  io.print(`${os}; ${cpu}; ${cores} cores; ${memoryMb} MB; Node ${process.versions.node}\n`);
  const measuring = await tryMeasuring();
  const render = (titles: string[], rows: readonly Diagnosis[]): string =>
    renderTerminal(
      textTable(
        titles[0],
        titles,
        rows.map(([subject, works, remark]) => [subject, works ? 'yes' : 'no', remark]),
      ),
    );
  io.stdout.write(
    `${render(['Measuring', 'Works', 'How'], measuring)}\n${render(['Tool', 'Found', 'Remark'], await findTools())}`,
  );
}
