/** The functions of a native solver's shared library, called through koffi. */
import { InputError, messageOf } from '../../model/errors.js';

/** A C pointer. */
export type Pointer = unknown;

/** IPASIR, the interface of the SAT competition's incremental track. */
export interface IpasirCalls {
  signature(): string;
  init(): Pointer;
  release(solver: Pointer): void;
  add(solver: Pointer, literal: number): void;
  assume(solver: Pointer, literal: number): void;
  solve(solver: Pointer): number;
  val(solver: Pointer, literal: number): number;
  failed(solver: Pointer, literal: number): number;
  setTerminate(solver: Pointer, state: null, callback: Pointer): void;
  setLearn(solver: Pointer, state: null, maxLength: number, callback: Pointer): void;
  /** CaDiCaL's IPASIR solvers also take its own interface, and so the options that our engines were tuned with. */
  readonly cadical?: {
    setOption(solver: Pointer, name: string, value: number): void;
    limit(solver: Pointer, name: string, value: number): void;
    freeze(solver: Pointer, literal: number): void;
    frozen(solver: Pointer, literal: number): number;
    melt(solver: Pointer, literal: number): void;
  };
  /** C function pointers, which stay valid as long as the process lives. */
  terminateCallback(shouldStop: () => boolean): Pointer;
  learnCallback(onLearn: (clause: Pointer) => void): Pointer;
  /** A clause that ends with 0. */
  readClause(clause: Pointer): number[];
}

export async function openIpasir(file: string): Promise<IpasirCalls> {
  const { default: koffi } = await import('koffi').catch((error: unknown) => {
    throw new InputError(`a native solver needs the package koffi (${messageOf(error)}); run "npm install koffi"`);
  });
  try {
    const library = koffi.load(file);
    const terminate = koffi.pointer(koffi.proto('int', ['void *']));
    const learn = koffi.pointer(koffi.proto('void', ['void *', 'void *']));
    const signature = library.func('const char *ipasir_signature()');
    return {
      signature,
      init: library.func('void *ipasir_init()'),
      release: library.func('void ipasir_release(void *)'),
      add: library.func('void ipasir_add(void *, int)'),
      assume: library.func('void ipasir_assume(void *, int)'),
      solve: library.func('int ipasir_solve(void *)'),
      val: library.func('int ipasir_val(void *, int)'),
      failed: library.func('int ipasir_failed(void *, int)'),
      setTerminate: library.func('void ipasir_set_terminate(void *, void *, void *)'),
      setLearn: library.func('void ipasir_set_learn(void *, void *, int, void *)'),
      cadical: /^cadical/.test(signature())
        ? {
            setOption: library.func('void ccadical_set_option(void *, const char *, int)'),
            limit: library.func('void ccadical_limit(void *, const char *, int)'),
            freeze: library.func('void ccadical_freeze(void *, int)'),
            frozen: library.func('int ccadical_frozen(void *, int)'),
            melt: library.func('void ccadical_melt(void *, int)'),
          }
        : undefined,
      terminateCallback: (shouldStop) => koffi.register(() => Number(shouldStop()), terminate),
      learnCallback: (onLearn) => koffi.register((_: Pointer, clause: Pointer) => onLearn(clause), learn),
      readClause(clause): number[] {
        const literals: number[] = [];
        for (
          let next = koffi.decode(clause, 0, 'int');
          next !== 0;
          next = koffi.decode(clause, 4 * literals.length, 'int')
        )
          literals.push(next);
        return literals;
      },
    };
  } catch (error) {
    const remedy = 'give "wasm", or a shared library with the IPASIR functions, such as libcadical.so';
    throw new InputError(`cannot use this as a solver (${messageOf(error)}); ${remedy}`, { file });
  }
}
