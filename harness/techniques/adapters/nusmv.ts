/** NuSMV (Cimatti et al. 2002) in batch mode, with BDDs. It gets an SMV model as written, and any other as Booleans. */

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { Answer } from '../../../engines/engine.js';
import { checkTrace } from '../../../model/check-trace.js';
import type { Signal } from '../../../model/circuit.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { Problem } from '../../../model/problem.js';
import { givenKeys } from '../../../model/reading-options.js';
import type { Trace } from '../../../model/trace.js';
import { writeSmv } from '../../problems/circuit/to-smv.js';
import type { Invocation, Tool, ToolContext, ToolOutput } from '../tool.js';
import { completeTrace, parseTrace, readingsOf } from './nusmv-trace.js';
import { flagsOption, type KnownProgram, locate, NO_SINGLE_BOUND, noVerdict, outputOf } from './program.js';

const NUSMV: KnownProgram = {
  names: ['NuSMV', 'nusmv'],
  variable: 'BMCBENCH_NUSMV',
  howToInstall: 'install it from nusmv.fbk.eu',
};

const options = z.strictObject({ flags: flagsOption });

export const nusmv: Tool<typeof options> = {
  name: 'nusmv',
  summary: "NuSMV's model checker with BDDs",
  kinds: ['invariant', 'justice', 'ltl', 'ctl'],
  proves: true,
  options,
  // Every run starts with a banner; -h ends this one before it waits for a model.
  program: () => locate(NUSMV),
  version: async () => /NuSMV \d\S*/.exec(await outputOf([locate(NUSMV), '-h']))?.[0] ?? 'unknown',
  prepare(problem, { flags }, context): Invocation | Answer {
    if (context.singleBound) return NO_SINGLE_BOUND;
    const { file, index, signals } = inputFor(problem, context);
    return {
      command: [locate(NUSMV), ...flags.split(' ').filter(Boolean), '-n', String(index), file],
      interpret: (output) => interpret(output, problem, signals, context),
    };
  },
};

function inputFor(
  problem: Problem,
  { source, propertyIndex, folder }: ToolContext,
): { file: string; index: number; signals: readonly Signal[] } {
  const asWritten =
    source.kind === 'file' && /\.smv$/i.test(source.path) && !source.formulas && givenKeys(source).length === 0;
  if (asWritten) return { file: resolve(source.path), index: propertyIndex, signals: problem.circuit.signals };
  const { text, signals } = writeSmv(problem);
  const file = join(folder, 'model.smv');
  writeFileSync(file, text);
  return { file, index: 0, signals };
}

function interpret(
  output: ToolOutput,
  problem: Problem,
  signals: readonly Signal[],
  { createSolver }: ToolContext,
): Answer {
  // A `case` in the property is printed over several lines.
  const [, truth] = /^-- (?:specification|invariant) [\s\S]*?\sis (true|false)\s*$/m.exec(output.stdout) ?? [];
  if (truth === undefined) throw noVerdict(output);
  if (truth === 'true') return { verdict: 'holds', certificate: null };

  const printed = parseTrace(output.stdout);
  const linear = toLinearProblem(problem);
  if (!printed || !linear) return { verdict: 'fails', trace: null };
  let trace: Trace | null = null;
  for (const reading of readingsOf(printed, linear)) trace ??= completeTrace(linear, signals, reading, createSolver);
  // For CTL, NuSMV's trace explains the failure but need not refute the formula as a path.
  if (problem.property.kind === 'ctl' && trace && checkTrace(linear, trace) !== null)
    return { verdict: 'fails', trace: null };
  return {
    verdict: 'fails',
    trace,
    ...(!trace && { details: { trace: 'no path of the circuit has the printed values' } }),
  };
}
