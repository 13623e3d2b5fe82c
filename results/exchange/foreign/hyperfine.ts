/** What `hyperfine --export-json` writes. Each of a command's times is a repeat. */
import { z } from 'zod';
import { MODEL_ENDING } from '../../records/matching.js';
import { withShape } from '../document.js';
import { type ForeignRow, type ForeignTable, numberText, remarkOn, type Source } from './table.js';

const amount = z.number().min(0);
const result = z.object({
  command: z.string().min(1),
  times: z.array(amount).min(1),
  exit_codes: z.array(z.int().nullable()).optional(),
  memory_usage_byte: z.array(amount).nullish(),
  user: amount.optional(),
  system: amount.optional(),
});

/** Solvers end with 10 or 20 when all is well. */
const FINISHED: readonly unknown[] = [undefined, 0, 10, 20];

export function readHyperfine(document: unknown, { file, name }: Source): ForeignTable {
  const { results } = withShape(document, z.object({ results: z.array(result) }), file);
  const failed: string[] = [];
  const rows = results.flatMap(({ command, times, exit_codes, memory_usage_byte, user, system }, index) => {
    // CPU time is there only as a mean, which would pass for repeats without noise.
    const details = user === undefined ? '' : JSON.stringify({ meanCpuSeconds: user + (system ?? 0) });
    return times.map((time, repeat): ForeignRow => {
      const [code, bytes] = [exit_codes?.[repeat], memory_usage_byte?.[repeat]];
      if (!FINISHED.includes(code)) failed.push(command);
      const fields = {
        ...{ run: name, ...subjectOf(command), verdict: FINISHED.includes(code) ? 'bound' : 'error', details },
        message: code === null ? 'a signal ended it' : code ? `exit status ${code}` : '',
        wall_seconds: time.toExponential(),
        memory_mb: numberText(bytes && bytes / 2 ** 20),
      };
      return { fields, where: `${file}: results[${index}].times[${repeat}]` };
    });
  });
  return { rows, remarks: remarkOn('these failed, and count as errors', failed) };
}

/** A command that names one model is an engine on that model. */
function subjectOf(command: string): { engine: string; instance: string } {
  const words = command.split(/([\s'";=]+)/);
  const models = words.filter((word) => MODEL_ENDING.test(word) && !/\.ya?ml$/.test(word));
  if (new Set(models).size !== 1) return { engine: command, instance: 'command' };
  return { engine: words.map((word) => (word === models[0] ? '{model}' : word)).join(''), instance: models[0] };
}
