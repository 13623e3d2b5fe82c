/** The process in which `info` measures a diameter, so that it can be stopped at its time limit. */
import { type Diameter, depthOf, recurrenceDiameterOf } from '../../engines/diameters.js';
import { loadSolverLibrary } from '../../engines/sat/libraries.js';
import type { Circuit } from '../../model/circuit.js';
import { send, serve } from './serve.js';
import { StepStream } from './step-stream.js';

const solvers = await loadSolverLibrary();

function offer(measure: typeof depthOf): (circuit: Circuit) => Diameter {
  return (circuit) => {
    const steps = new StepStream(
      (progress) => send({ progress }),
      () => undefined,
    );
    return measure(circuit, {
      createSolver: (settings) => solvers.createSolver(settings),
      report: (step) => steps.report(step),
    });
  };
}

const services = { depth: offer(depthOf), recurrenceDiameter: offer(recurrenceDiameterOf) };
export type DiameterServices = typeof services;
await serve(services);
