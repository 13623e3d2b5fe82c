import type { Command } from 'commander';
import { isSolved } from '../../results/records/conclusion.js';
import { checkModel } from '../workflows/check/check.js';
import type { CheckRequest } from '../workflows/check/plan.js';
import { addLimitOptions, repeated, wholeNumber } from './arguments.js';
import { jsonLine, readableResult } from './check-report.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';
import { addVacuityOptions } from './vacuity-options.js';

interface CheckFlags extends CheckRequest {
  readonly json?: boolean;
  readonly exitCode?: boolean;
}

const STATUS = { passed: EXIT.done, failed: EXIT.wrongOrRegressed, open: EXIT.nothingMeasured } as const;

export function register(program: Command, io: Io): void {
  const command = program
    .command('check')
    .summary('check the properties of one model')
    .description(
      'Checks every property of a model, or the chosen one, and then checks the evidence. Nothing is stored.',
    );
  addModelArguments(command)
    .option('--engine <name>', 'the engine; "bmcbench list engines" shows them', 'portfolio')
    .option('--config <file>', 'a config that declares engines of your own');
  addVacuityOptions(command);
  addLimitOptions(command, { timeout: 'no limit' })
    .option('--cores <n>', 'how many members of a portfolio run at once (default: all cores)', wholeNumber(1, 1024))
    .option('--witness <file>', 'write the answers as an AIGER witness, or as a BTOR2 witness for such a model')
    .option('--certificate <file>', 'for "holds": write a witness circuit, in ASCII if the name ends in .aag')
    .option(
      '--vcd <file>',
      'write the first counterexample for a waveform viewer, and each later one to a numbered file',
    )
    .option('--signals <pattern>', "show only these signals, in the table and in VCD, as in 'state,fifo.*'", repeated)
    .option('--exit-code', 'exit with 1 if a property fails, and with 3 if one is left undecided')
    .option(
      '--dimacs <file>',
      "write the last SAT problem, or game-qbf's QDIMACS; with several properties, one numbered file each",
    )
    .option('--json', 'print one JSON object a line and property')
    .addHelpText(
      'after',
      "\nExamples:\n  bmcbench check design.aig\n  bmcbench check design.aag --ltl 'G (req -> F ack)' --engine linear --max-bound 30\n  bmcbench check arbiter-bug:3 --engine bmc --witness bug.wit\n  bmcbench check design.sv --max-bound 20 --vcd bug.vcd --exit-code",
    )
    .action((model: string, flags: CheckFlags) => check(model, flags, io));
}

async function check(model: string, flags: CheckFlags, io: Io): Promise<void> {
  const { results, outcome } = await checkModel(model, flags, io.say, (result) => {
    io.stdout.write(flags.json ? jsonLine(result) : readableResult(result, flags.signals !== undefined));
    if (flags.vacuity && isSolved(result.job) && !result.vacuityReport)
      io.say(`Property ${result.instance.property} has no formula, so its vacuity was not examined.`);
    if (result.job.wrong && flags.json) io.say(`WRONG: ${result.job.wrong}`);
  });
  if (results.some(({ job }) => job.wrong)) io.status = EXIT.wrongOrRegressed;
  else if (results.every(({ job }) => job.reason === 'error')) io.status = EXIT.nothingMeasured;
  else if (flags.exitCode) io.status = STATUS[outcome];
}
