/** Runs Yosys's WebAssembly build on a thread of its own, where a design that never finishes can be stopped. */
import { Worker } from 'node:worker_threads';
import { breachOf, givenUp, type Invocation, type Outcome, WATCH_MILLISECONDS } from './invocation.js';

/** Output goes through a stream, as the package's files take quadratic time to write. */
const THREAD_SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  parentPort.on('message', async ({ args, files }) => {
    const [output, messages] = [[], []];
    const into = (chunks) => (bytes) => bytes && chunks.push(Buffer.from(bytes));
    const failure = await import(workerData)
      .then(({ runYosys }) => runYosys(args, files, { stdout: into(output), stderr: into(messages), fetchProgress() {} }))
      .then(() => null, String);
    parentPort.postMessage({ output: String(Buffer.concat(output)), messages: String(Buffer.concat(messages)), failure });
  });`;

/** Starting Yosys takes seconds, so the thread waits this long for the next design before it frees its memory. */
const IDLE_MILLISECONDS = 5000;

/** By the package's location. */
const idle = new Map<string, { readonly thread: Worker; readonly timer: NodeJS.Timeout }>();
let queue: Promise<unknown> = Promise.resolve();

/** One design at a time, since the limits are watched for the whole process. */
export function runPackage(invocation: Invocation): Promise<Outcome> {
  const turn = queue.then(() => runOnThread(invocation));
  queue = turn.catch(() => {});
  return turn;
}

async function runOnThread({ yosys, args, files, file }: Invocation): Promise<Outcome> {
  clearTimeout(idle.get(yosys.location)?.timer);
  const options = { eval: true, execArgv: [], workerData: yosys.location, resourceLimits: { stackSizeMb: 64 } };
  const thread = idle.get(yosys.location)?.thread ?? new Worker(THREAD_SOURCE, options);
  idle.delete(yosys.location);
  const [memoryBefore, cpuBefore] = [process.memoryUsage.rss(), process.cpuUsage()];
  let watch: NodeJS.Timeout | undefined;
  try {
    const outcome = await new Promise<Outcome>((resolve, reject) => {
      watch = setInterval(() => {
        const breach = breachOf(process.cpuUsage(cpuBefore).user / 1e6, process.memoryUsage.rss() - memoryBefore);
        if (breach) reject(givenUp(breach, file));
      }, WATCH_MILLISECONDS);
      thread.once('message', resolve).once('error', (error) => reject(givenUp(`stopped (${error.message})`, file)));
      thread.postMessage({ args, files });
    });
    thread.removeAllListeners('error').unref();
    const timer = setTimeout(() => {
      idle.delete(yosys.location);
      thread.terminate();
    }, IDLE_MILLISECONDS);
    idle.set(yosys.location, { thread, timer: timer.unref() });
    return outcome;
  } catch (error) {
    await thread.terminate();
    throw error;
  } finally {
    clearInterval(watch);
  }
}
