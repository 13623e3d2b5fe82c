import type { Command } from 'commander';
import { counted } from '../../results/records/format.js';
import { printable } from '../../results/render/printable.js';
import { shortPath } from '../job/command-line.js';
import type { ShrunkFault, TestRequest } from '../workflows/test-engine/test-engine.js';
import { RANDOM_KINDS, testEngine } from '../workflows/test-engine/test-engine.js';
import type { Trial } from '../workflows/test-engine/trial.js';
import { positiveNumber, repeated, wholeNumber } from './arguments.js';
import { EXIT } from './failure.js';
import { among } from './filter-options.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  program
    .command('test-engine')
    .summary('test an engine on random tiny problems')
    .description(
      'Runs an engine on random tiny problems with known answers, and shrinks the first fault to a small file.',
    )
    .argument('<name>', 'a built-in engine or adapter, or one that the config declares')
    .option('--config <file>', 'a config that declares engines of your own')
    .option('--set <option=value>', 'an option of the engine; may be repeated', repeated)
    .option('--count <n>', 'how many problems', wholeNumber(1), 300)
    .option('--seed <n>', "the first problem's seed", wholeNumber(0), 0)
    .option('--kind <kinds>', `only these kinds of property: ${RANDOM_KINDS.join(', ')}`, among(RANDOM_KINDS))
    .option('--no-past', 'leave past operators out of LTL formulas')
    .option('--max-bound <k>', 'search bounds 0 to this (default: 20 for an engine that cannot prove)', wholeNumber(0))
    .option('--timeout <s>', 'CPU seconds for one problem', positiveNumber, 10)
    .option('--output <dir>', 'where the shrunk problem goes', '.')
    .action((name: string, flags: TestRequest) => test(name, flags, io));
}

async function test(name: string, flags: TestRequest, io: Io): Promise<void> {
  const found = await testEngine(name, flags, io.say);
  if ('fault' in found) {
    io.print(describeFault(found).map(printable).join('\n'));
    io.status = EXIT.wrongOrRegressed;
    return;
  }
  const counts = Object.entries(found.tally).map((entry) => entry.join(' '));
  const decided = found.tally.holds + found.tally.fails > 0;
  io.print(
    printable(
      `${name}: ${decided ? 'no fault' : 'nothing decided'} in ${counted(flags.count, 'problem')} (${counts.join(', ')})`,
    ),
  );
  io.status = decided ? EXIT.done : EXIT.nothingMeasured;
}

function describeFault({ label, seed, fault, trial, circuit }: ShrunkFault): string[] {
  const { inputCount, latchCount, gateCount } = circuit;
  return [
    `${label}: FAULT with seed ${seed}: ${trial.fault?.message ?? `${fault.message} (but not every time)`}`,
    `  right answer: ${describeAnswer(trial)}`,
    `  shrunk to:    ${shortPath(trial.file)} (inputs ${inputCount}, latches ${latchCount}, gates ${gateCount})`,
    `  repeat with:  ${trial.command}`,
  ];
}

function describeAnswer({ expected: { verdict, bound } }: Trial): string {
  return bound === null ? verdict : `${verdict} at bound ${bound}`;
}
