import type { Command } from 'commander';
import { printable } from '../../results/render/printable.js';
import { type Certified, type CertifyRequest, certifyEvidence } from '../workflows/certify.js';
import { positiveNumber } from './arguments.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';

interface CertifyFlags extends CertifyRequest {
  readonly checkTimeout?: number;
  readonly json?: boolean;
}

const NOUNS = {
  'witness-circuit': 'witness circuit',
  'aiger-witness': 'AIGER witness',
  'btor2-witness': 'BTOR2 witness',
};

export function register(program: Command, io: Io): void {
  const command = program
    .command('certify')
    .summary("check any tool's witness or witness circuit")
    .description(
      'Checks evidence against a model: an AIGER or BTOR2 witness for "fails", or a witness circuit for "holds". ' +
        'Exit status: 0 valid, 1 invalid, 2 unreadable, 3 out of time.',
    );
  addModelArguments(command)
    .argument('<evidence>', 'a witness or a witness circuit, told apart by content; - for standard input')
    .option('--timeout <seconds>', 'CPU time for the check', positiveNumber, 600)
    .option('--check-timeout <seconds>', 'the same, under the name that "check" gives it', positiveNumber)
    .option('--memory <mb>', 'resident memory for the check (default: no limit)', positiveNumber)
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench certify design.aig proof.aig\n  bmcbench certify design.btor2 bug.wit --json',
    )
    .action(async (model: string, evidence: string, flags: CertifyFlags) => {
      const result = await certifyEvidence(model, evidence, { ...flags, timeout: flags.checkTimeout ?? flags.timeout });
      io.print(flags.json ? JSON.stringify(fieldsOf(result)) : linesOf(result).map(printable).join('\n'));
      io.status = 'reason' in result ? EXIT.nothingMeasured : result.why === null ? EXIT.done : EXIT.wrongOrRegressed;
    });
}

function fieldsOf(result: Certified): Record<string, unknown> {
  const none = {
    valid: null,
    format: null,
    claim: null,
    properties: [],
    bound: null,
    obligation: null,
    reason: null,
    notes: [],
  };
  if ('reason' in result) return { ...none, ...result };
  const { why, ...finding } = result;
  return { ...none, ...finding, valid: why === null, message: why };
}

function linesOf(result: Certified): string[] {
  if ('reason' in result) return [`Unchecked: ${result.message}`];
  const { format, claim, properties, why, obligation, bound, notes } = result;
  const isOne = properties.length === 1;
  const subject = isOne
    ? `property ${properties[0]} ${claim}`
    : `properties ${properties.join(', ')} ${claim.slice(0, -1)}`;
  const shown =
    properties.length === 0 ? '' : `: ${subject}${isOne && bound !== undefined ? ` at bound ${bound}` : ''}`;
  const fault = obligation ? `obligation ${obligation} fails: ${why}` : why;
  const headline = why === null ? `Valid ${NOUNS[format]}${shown}` : `Invalid ${NOUNS[format]}: ${fault}`;
  return [headline, ...notes.map((note) => `  ${note}`)];
}
