// Simulated nights of one engine, written into a real store.
import { Random } from '../../dist/model/random.js';

const STANDARD = { instances: 200, repeats: 3, history: 20, noise: 0.1, drift: 0.03, doubled: 1 / 500 };
const TIME_LIMIT = 60;
const DAY = 86_400_000;

export class Simulation {
  /** `walk` makes the drift add up from night to night; `spread` varies the noise by instance; `tails` gives Student's t. */
  constructor(seed, shape = {}) {
    this.shape = { ...STANDARD, shortest: 0.5, longest: 20, ...shape };
    this.random = new Random(seed);
    this.drift = 0;
    const { instances, shortest, longest, noise, spread = 0 } = this.shape;
    this.instances = Array.from({ length: instances }, (_, i) => ({
      name: `model-${i}`,
      seconds: shortest * (longest / shortest) ** this.uniform(),
      noise: noise * Math.exp(spread * this.normal()),
      verdict: i % 2 === 0 ? 'holds' : 'fails',
      clauses: 1000 + this.random.below(100_000),
    }));
  }

  uniform() {
    return (this.random.bits() + 0.5) / 2 ** 32;
  }

  normal() {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  student(degrees) {
    if (degrees === Infinity) return this.normal();
    const squares = Array.from({ length: degrees }, () => this.normal() ** 2).reduce((a, b) => a + b);
    return this.normal() / Math.sqrt(squares / degrees);
  }

  /** For each instance, the times of its repeats. `slowdown(i)` is a factor on instance i. */
  night(slowdown = () => 1) {
    const { repeats, drift, doubled, walk, tails = Infinity, resolution } = this.shape;
    this.drift = (walk ? this.drift : 0) + drift * this.normal();
    return this.instances.map(({ seconds, noise }, i) =>
      Array.from({ length: repeats }, () => {
        const time =
          seconds *
          slowdown(i) *
          Math.exp(this.drift + noise * this.student(tails)) *
          (this.random.chance(doubled) ? 2 : 1);
        return resolution ? Math.round(time / resolution) * resolution : time;
      }),
    );
  }

  /** Stores the times as the run of that day. `edit(job, i)` gives the fields to change in a job of instance i. */
  store(store, day, times, edit = () => ({})) {
    const run = store.addRun({
      name: `night-${day}`,
      date: new Date(Date.UTC(2026, 0, 1) + day * DAY).toISOString(),
      machine: 'simulated',
      status: 'finished',
    });
    const engine = { label: 'engine', technique: 'engine', options: {}, version: '' };
    store.transaction(() => {
      for (const [i, { name, verdict, clauses }] of this.instances.entries()) {
        const instance = { suite: 'simulated', name, property: '0', hash: '' };
        for (const [repeat, time] of times[i].entries()) {
          const outcome =
            time < TIME_LIMIT
              ? { verdict, cpuSeconds: time }
              : { verdict: 'unknown', reason: 'timeout', cpuSeconds: TIME_LIMIT };
          const job = {
            repeat,
            clauses,
            memoryMb: this.shape.memory ? 80 + this.normal() : null,
            timeLimit: TIME_LIMIT,
            ...outcome,
          };
          store.addJob(run.id, { instance, engine, job: { ...job, ...edit(job, i) }, steps: [] });
        }
      }
    });
    return store.requireRun(run.name);
  }
}
