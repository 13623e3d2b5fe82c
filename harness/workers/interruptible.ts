import { Script } from 'node:vm';

export const INTERRUPTED: unique symbol = Symbol('interrupted');

const HOOK = Symbol.for('bmcbench.work');
const caller = new Script(`globalThis[Symbol.for('${HOOK.description}')]()`);

// One that comes just after the work has ended must not end the process.
process.on('SIGINT', () => {});

/**
 * Runs synchronous work so that SIGINT stops it, even inside WebAssembly, and leaves the process alive. A worker
 * whose engine ran out of time or lost a race then keeps its compiled code, which is worth more than a second.
 */
export function interruptible<Value>(work: () => Value): Value | typeof INTERRUPTED {
  Reflect.set(globalThis, HOOK, work);
  try {
    return caller.runInThisContext({ breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return INTERRUPTED;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, HOOK);
  }
}
