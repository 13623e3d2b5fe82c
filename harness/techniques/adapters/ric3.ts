/** rIC3 (Su, Yang, Ci, Bu, Huang 2025), with the command line of its version 1.5.2. */
import { join } from 'node:path';
import { z } from 'zod';
import type { Answer } from '../../../engines/engine.js';
import { createSymbols } from '../../../model/circuit.js';
import { toAiger } from '../../problems/circuit/to-aiger.js';
import type { Invocation, Tool, ToolOutput } from '../tool.js';
import { withCertificateFile } from './certificate-file.js';
import { OUT_OF_BOUNDS, openExchange } from './exchange.js';
import {
  flagsOption,
  type KnownProgram,
  locate,
  NO_SINGLE_BOUND,
  noVerdict,
  outputOf,
  unsupported,
} from './program.js';

const RIC3: KnownProgram = {
  names: ['ric3', 'rIC3'],
  variable: 'BMCBENCH_RIC3',
  howToInstall: 'build rIC3 from github.com/gipsyh/rIC3',
};

/** Asked for a certificate, rIC3 says this and stops when it has proved a liveness property, in place of "UNSAT". */
const PROVED_LIVENESS = 'does not support certificate generation for safe liveness properties';

interface Variant {
  readonly name: string;
  readonly engine: string;
  readonly summary: string;
  /** Whether it takes `--end` and `--rseed`. */
  readonly takesBound: boolean;
}

const VARIANTS: readonly Variant[] = [
  { name: 'ric3', engine: 'ic3', summary: "rIC3's IC3", takesBound: true },
  { name: 'ric3-kind', engine: 'kind', summary: "rIC3's k-induction", takesBound: true },
  { name: 'ric3-bmc', engine: 'bmc', summary: "rIC3's bounded model checker", takesBound: true },
  { name: 'ric3-rlive', engine: 'rlive', summary: "rIC3's engine for liveness", takesBound: false },
  { name: 'ric3-portfolio', engine: 'portfolio', summary: "rIC3's portfolio of 16 processes", takesBound: false },
];

const options = z.strictObject({ flags: flagsOption });

export const RIC3_TOOLS: readonly Tool[] = VARIANTS.map(toolOf);

function toolOf({ name, engine, summary, takesBound }: Variant): Tool<typeof options> {
  const isBounded = engine === 'bmc';
  const takes = engine === 'rlive' ? 'justice' : 'bad';
  return {
    name,
    summary,
    kinds: [takes === 'bad' ? 'invariant' : 'justice', 'ltl'],
    proves: !isBounded,
    searchesDeep: isBounded,
    deterministic: engine !== 'portfolio',
    options,
    program: () => locate(RIC3),
    version: async () => (await outputOf([locate(RIC3), '--version'])).split('\n')[0].trim(),
    prepare(problem, { flags }, context): Invocation | Answer {
      const { folder, maxBound, singleBound, seed } = context;
      if (singleBound) return NO_SINGLE_BOUND;
      const aiger = toAiger(problem);
      if (aiger?.kind !== takes)
        return unsupported(
          takes === 'bad' ? `${name} checks safety only; use ric3-rlive` : `${name} checks liveness only; use ric3`,
        );
      // It takes whatever ends a name in brackets for a number, and stops if it is none.
      const unnamed = { ...aiger, circuit: { ...aiger.circuit, symbols: createSymbols() } };
      // A BTOR2 model goes as AIGER too, since only then can its witness circuit be checked.
      const exchange = openExchange('binary', problem, unnamed, context);
      const certificate = join(folder, 'certificate.aag');
      const isLimited = takesBound && Number.isFinite(maxBound);
      const settings = [
        ...(isLimited ? ['--end', String(maxBound)] : []),
        ...(takesBound && seed !== 0 ? ['--rseed', String(seed)] : []),
        ...flags.split(' ').filter(Boolean),
      ];
      const isSearchedOut = isBounded && isLimited && flags === '';
      return {
        command: [locate(RIC3), 'check', exchange.file, '--ui', 'false', '--cert', certificate, engine, ...settings],
        interpret(output): Answer {
          const answer = verdictIn(output);
          if (answer.verdict !== 'unknown') return withCertificateFile(answer, certificate, exchange);
          return isSearchedOut ? { ...answer, bound: maxBound, exhaustive: true } : answer;
        },
      };
    },
  };
}

function verdictIn(output: ToolOutput): Answer {
  const [word, other] = new Set(output.stdout.match(/^(SAT|UNSAT|UNKNOWN)(?=\r?$)/gm));
  if (other) throw new Error(`it printed both ${word} and ${other}`);
  if (word === 'SAT') return { verdict: 'fails', trace: null };
  if (word === 'UNKNOWN') return OUT_OF_BOUNDS;
  if (word || (output.stdout + output.stderr).includes(PROVED_LIVENESS)) return { verdict: 'holds', certificate: null };
  throw noVerdict(output);
}
