import { Random } from '../../model/random.js';
import { gateRun } from '../../results/regression/gate.js';
import { Store } from '../../results/store/store.js';
import { addRun } from './results.js';

export const MEASURED = { host: 'h', os: 'o', cpu: 'c', cores: 1, memoryMb: 1, versions: {}, method: {}, warnings: [] };

export function normals(seed) {
  const random = new Random(seed);
  const uniform = () => (random.bits() + 0.5) / 2 ** 32;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** A database that grows night by night. Instance "m3" takes about 4 s and has 103 clauses. */
export class Nights {
  count = 0;
  normal = normals(1);

  constructor({ instances = 12, engines = ['e'], repeats = 3, noise = 0.03, file = ':memory:' } = {}) {
    Object.assign(this, { instances, engines, repeats, noise, store: Store.open(file) });
  }

  /** `edit(job)` gives fields to change, with `times` as a factor on the time, or null to leave the job out. */
  add(nights = 1, edit = () => ({}), run = {}) {
    for (let night = 0; night < nights; night++) {
      const day = this.count++;
      const jobs = this.jobs().flatMap((job) => {
        const change = edit(job);
        if (change === null) return [];
        const { times = 1, ...fields } = change || {};
        return [{ ...job, cpuSeconds: job.cpuSeconds * times, ...fields }];
      });
      const date = new Date(Date.UTC(2026, 0, 1 + day)).toISOString();
      addRun(this.store, { name: `n${day}`, commit: `c${day}`, date, ...run }, jobs);
    }
    return this;
  }

  jobs() {
    return this.engines.flatMap((engine) =>
      Array.from({ length: this.instances * this.repeats }, (_, position) => {
        const i = position % this.instances;
        const cpuSeconds = (1 + (i % 12)) * Math.exp(this.noise * this.normal());
        const repeat = Math.floor(position / this.instances);
        return { engine, instance: `m${i}`, repeat, cpuSeconds, clauses: 100 + i, bound: 7, timeLimit: 60 };
      }),
    );
  }

  judge(options = {}) {
    return gateRun(this.store, this.store.requireRun(), options);
  }

  /** The findings in brief, such as "regression slower e on m3". */
  brief(options = {}) {
    return this.judge(options).findings.map(({ status, kind, subject }) => `${status} ${kind} ${subject}`);
  }
}

/** An edit of one instance's jobs. */
export function on(instance, change) {
  return (job) => (job.instance === instance ? change : {});
}
