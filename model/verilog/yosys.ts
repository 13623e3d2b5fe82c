/** Runs Yosys's WebAssembly build on a thread of its own, where a design that never finishes can be stopped. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';

/** From a file and line of Yosys's input to the user's. Null if there is no such place. */
type Locate = (file: string, line: number) => Place | null;

export interface YosysJob {
  readonly script: readonly string[];
  /** Yosys sees these and no other files. */
  readonly files: Readonly<Record<string, string>>;
  readonly locate: Locate;
  /** The design's path, for faults that have no line. */
  readonly file: string;
}

interface Outcome {
  readonly output: string;
  readonly messages: string;
  readonly failure: string | null;
}

/** Output goes through a stream, as the package's files take quadratic time to write. */
const THREAD_SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  parentPort.on('message', async ({ args, files }) => {
    const [output, messages] = [[], []];
    const into = (chunks) => (bytes) => bytes && chunks.push(Buffer.from(bytes));
    const failure = await import(workerData)
      .then(({ runYosys }) => runYosys(args, files, { stdout: into(output), stderr: into(messages) }))
      .then(() => null, String);
    parentPort.postMessage({ output: String(Buffer.concat(output)), messages: String(Buffer.concat(messages)), failure });
  });`;

/** Starting Yosys takes seconds, so the thread waits this long for the next design before it frees its memory. */
const IDLE_MILLISECONDS = 5000;
const PACKAGE = '@yowasp/yosys';

let idle: { readonly thread: Worker; readonly timer: NodeJS.Timeout } | null = null;
let queue: Promise<unknown> = Promise.resolve();

/** Found without loading the package. */
export function yosysVersion(file: string): string {
  return JSON.parse(readFileSync(new URL('../package.json', entryPoint(file)), 'utf8')).version;
}

/** What the script prints. A fault in the design becomes an InputError at the user's line. */
export async function runYosys(job: YosysJob): Promise<string> {
  const turn = queue.then(() => runOnThread(job));
  queue = turn.catch(() => {});
  const outcome = await turn;
  if (outcome.failure === null) return outcome.output;
  throw explain(outcome, job);
}

function entryPoint(file: string): URL {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve(PACKAGE));
  } catch {
    const problem = `reading Verilog needs the optional package ${PACKAGE}; run "npm install ${PACKAGE}@0.55.944"`;
    throw new InputError(problem, { file });
  }
}

async function runOnThread({ script, files, file }: YosysJob): Promise<Outcome> {
  clearTimeout(idle?.timer);
  const options = { eval: true, execArgv: [], workerData: entryPoint(file).href, resourceLimits: { stackSizeMb: 64 } };
  const thread = idle?.thread ?? new Worker(THREAD_SOURCE, options);
  idle = null;
  const [memoryBefore, cpuBefore] = [process.memoryUsage.rss(), process.cpuUsage()];
  let watch: NodeJS.Timeout | undefined;
  try {
    const outcome = await new Promise<Outcome>((resolve, reject) => {
      const giveUp = (cause: string): void =>
        reject(new InputError(`Yosys ${cause}; look for a loop that never ends or a very large memory`, { file }));
      watch = setInterval(() => {
        if (process.cpuUsage(cpuBefore).user > LIMITS.yosysSeconds * 1e6) giveUp(`ran for ${LIMITS.yosysSeconds} s`);
        if (process.memoryUsage.rss() - memoryBefore > LIMITS.yosysBytes) giveUp(`took ${LIMITS.yosysBytes >>> 20} MB`);
      }, 100);
      thread.once('message', resolve).once('error', (error) => giveUp(`stopped (${error.message})`));
      thread.postMessage({ args: ['-q', '-p', script.join('; ')], files });
    });
    thread.removeAllListeners('error').unref();
    const timer = setTimeout(() => {
      idle = null;
      thread.terminate();
    }, IDLE_MILLISECONDS);
    idle = { thread, timer: timer.unref() };
    return outcome;
  } catch (error) {
    await thread.terminate();
    throw error;
  } finally {
    clearInterval(watch);
  }
}

function explain({ messages, failure }: Outcome, job: YosysJob): InputError {
  const { locate, file } = job;
  const report = /^(?:(\S+?):(\d+)\S*: )?ERROR: (.*)$/m.exec(messages);
  if (!report) return new InputError(`Yosys stopped (${failure}); simplify the design`, { file });
  const [, source, line, text] = report;
  let place = source ? locate(source, Number(line)) : placeOfInstance(text, job);
  const cause = text
    .replace(/(?: at |\$)(\w+\.s?v):(\d+)[\d.$-]*/g, (_, name: string, number: string) => {
      place ??= locate(name, Number(number));
      return '';
    })
    .replace(/[`']\\?([^`' ]+)'/g, '"$1"')
    .replace(/TOK_(\w+)/g, (_, word: string) => (word === 'ID' ? 'name' : `"${word.toLowerCase()}"`))
    .replace(/[.!\s]+$/, '');
  const remedy = /unexpected "(@|property|sequence)"/.test(cause)
    ? 'if this is a concurrent assertion, write it as an immediate one with $past, or give it with --ltl'
    : 'correct the design';
  return new InputError(`Yosys cannot compile this: ${cause}; ${remedy}`, place ?? { file });
}

/** Yosys reports a faulty instance by its name alone. */
function placeOfInstance(message: string, { files, locate }: YosysJob): Place | null {
  const name = /in cell `\\?(\w+)'/.exec(message)?.[1];
  if (name === undefined) return null;
  const instance = new RegExp(`\\b${name}\\s*\\(`);
  for (const [file, text] of Object.entries(files)) {
    const index = text.split('\n').findIndex((line) => instance.test(line));
    if (index >= 0) return locate(file, index + 1);
  }
  return null;
}
