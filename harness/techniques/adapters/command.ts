/** Any command as an engine. By default it speaks the competition's protocol: AIGER in, an AIGER witness out. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, extname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import type { Answer, Step } from '../../../engines/engine.js';
import { InputError } from '../../../model/errors.js';
import { readText } from '../../../model/text.js';
import { kindOfPath } from '../../../suites/folder.js';
import { toAiger } from '../../problems/circuit/to-aiger.js';
import { findProgram } from '../../process/programs.js';
import type { Invocation, Tool, ToolOutput } from '../tool.js';
import { withCertificateFile } from './certificate-file.js';
import type { CommandDeclaration } from './command-declaration.js';
import { OUT_OF_BOUNDS, openExchange } from './exchange.js';
import { NO_SINGLE_BOUND, noVerdict, outputOf, unsupported } from './program.js';

const WITNESS = 'witness.txt';
/** What `{bound}` stands for when there is no limit. */
const LARGEST_BOUND = 2 ** 31 - 2;

export function commandTool(declaration: CommandDeclaration): Tool {
  const { command, format, liveness = true, verdicts } = declaration;
  const uses = (placeholder: string): boolean => command.some((word) => word.includes(placeholder));
  return {
    name: basename(command[0]),
    summary: command.join(' '),
    kinds: liveness ? ['invariant', 'justice', 'ltl'] : ['invariant', 'ltl'],
    proves: !uses('{bound}'),
    options: z.strictObject({}),
    version: () => versionOf(declaration),
    prepare(problem, _options, context): Invocation | Answer {
      const { folder, maxBound, singleBound, seed } = context;
      if (singleBound) return NO_SINGLE_BOUND;
      const aiger = toAiger(problem);
      if (!aiger || (aiger.kind === 'justice' && !liveness))
        return unsupported('the command checks safety properties only');
      const exchange = openExchange(format, problem, aiger, context);
      const { file, readsSource, answerIn } = exchange;
      const witness = join(folder, WITNESS);
      // Tools choose the format by the name's ending.
      const certificate = join(folder, `certificate${extname(file)}`);
      const values: Record<string, string | number> = {
        '{model}': file,
        '{witness}': witness,
        '{certificate}': certificate,
        '{bound}': Math.min(maxBound, LARGEST_BOUND),
        '{seed}': seed,
      };
      const words = uses('{model}') ? command : [...command, '{model}'];
      return {
        command: words.map((word) => word.replace(/\{[a-z]+\}/g, (name) => String(values[name] ?? name))),
        interpret(output): Answer {
          const written = uses('{witness}') && existsSync(witness) ? answerIn(readText(witness)) : null;
          const answer = verdicts ? answerBySigns(verdicts, output, written) : (written ?? answerIn(output.stdout));
          if (answer) return uses('{certificate}') ? withCertificateFile(answer, certificate, exchange) : answer;
          if (output.exitCode === 0 && lastBoundDone(output) >= maxBound) return OUT_OF_BOUNDS;
          throw noVerdict(output);
        },
        steps: boundsDone,
        readsSource,
      };
    },
  };
}

function answerBySigns(
  signs: NonNullable<CommandDeclaration['verdicts']>,
  output: ToolOutput,
  written: Answer | null,
): Answer | null {
  const shown = (['holds', 'fails', 'unknown'] as const).filter((verdict) => {
    const sign = signs[verdict];
    return typeof sign === 'string' ? new RegExp(sign, 'm').test(output.stdout) : sign === output.exitCode;
  });
  if (shown.length > 1)
    throw new Error(`its output fits both "${shown[0]}" and "${shown[1]}"; anchor the patterns with ^ and $`);
  if (shown[0] === 'fails') return written?.verdict === 'fails' ? written : { verdict: 'fails', trace: null };
  if (shown[0] === 'holds') return { verdict: 'holds', certificate: null };
  return shown[0] ? OUT_OF_BOUNDS : null;
}

/** Bounded checkers print `u7` when bound 7 has no counterexample. */
function* boundsDone({ stdout }: ToolOutput): Generator<Step> {
  for (const [, bound] of stdout.matchAll(/^u(\d+)\s*$/gm)) yield { bound: Number(bound) };
}

function lastBoundDone(output: ToolOutput): number {
  let last = -1;
  for (const { bound } of boundsDone(output)) last = bound;
  return last;
}

/** Unless the config says otherwise, a checksum of the program and its scripts, which changes when they do. */
async function versionOf({ command: [name, ...args], version }: CommandDeclaration): Promise<string> {
  const program = findProgram(name);
  if (!program)
    throw new InputError(`"${name}" is not an executable program; check its path and permissions, or put it on PATH`);
  if (version !== undefined)
    return typeof version === 'string' ? version : (await outputOf(version)).split('\n')[0].trim();
  const hash = createHash('sha256');
  const values = args.map((word) => word.replace(/^--?[\w-]+=/, ''));
  for (const file of [program, ...values.filter((word) => isAbsolute(word) && kindOfPath(word) === 'file')])
    hash.update(readFileSync(file));
  return `sha256:${hash.digest('hex').slice(0, 12)}`;
}
