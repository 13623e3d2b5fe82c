import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Answer } from '../../engines/engine.js';
import { afterCheck } from '../judge/check.js';
import { describeExit } from '../process/child.js';
import { LaunchFailed } from '../process/launcher.js';
import { findProgram } from '../process/programs.js';
import { Reaper } from '../process/reaper.js';
import type { Reply } from '../workers/protocol.js';
import { unknownBecause } from '../workers/protocol.js';
import { type CommandResult, runCommand } from './command.js';
import { type Attempt, type JobSettings, type PlannedJob, StepHistory } from './job.js';
import { type Slot, UNTIMED } from './slot.js';
import { taskFor } from './task.js';

/** A job of an outside tool: the untimed worker writes its input and reads its output, and only the command is timed. */
export async function runTool(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<Attempt> {
  const folder = mkdtempSync(join(Reaper.get().scratchFolder, 'job-'));
  try {
    const { untimedWorker } = slot;
    const prepared = await untimedWorker.call('prepare', { task: taskFor(job, job.engine, settings), folder }, UNTIMED);
    if ('failure' in prepared) return { answer: unknownBecause(prepared.failure) };
    if ('answer' in prepared.value) return { answer: prepared.value.answer };
    const [name, ...args] = prepared.value.command;
    const program = findProgram(name);
    if (!program)
      return { answer: unknownBecause({ reason: 'error', message: `"${name}" is not an executable program` }) };

    const result = await runCommand(slot, [program, ...args], folder, settings.limits);
    const history = new StepHistory();
    untimedWorker.onProgress = (progress) => history.add(progress);
    const finished = !result.breach && !result.exit?.signal;
    const answer = answerOf(
      result,
      await untimedWorker.call('interpret', { output: result.output, finished }, UNTIMED),
    );
    const check = await slot.judge(job.instance.question, answer, settings.checkSeconds);
    const { cpuSeconds, wallSeconds, memoryMb, log } = result;
    const details = {
      parseSeconds: prepared.value.parseSeconds,
      checkSeconds: check.seconds,
      ...(result.outputCut && { outputCut: true }),
    };
    return {
      answer: afterCheck(answer, check),
      check,
      history,
      cpuSeconds,
      wallSeconds,
      memoryMb,
      log,
      details,
      readsSource: prepared.value.readsSource,
    };
  } catch (error) {
    if (error instanceof LaunchFailed) return { answer: unknownBecause({ reason: 'error', message: error.message }) };
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function answerOf({ breach, exit }: CommandResult, interpreted: Reply<Answer | null>): Answer {
  if (breach) return unknownBecause(breach);
  if ('value' in interpreted && interpreted.value) return interpreted.value;
  const causes = [
    exit && exit.code !== 0 && `the command ${describeExit(exit)}`,
    'failure' in interpreted && interpreted.failure.message,
  ];
  const code = exit?.signal ?? ('failure' in interpreted ? interpreted.failure.code : undefined);
  return unknownBecause({ reason: 'error', message: causes.filter(Boolean).join(': '), code });
}
