// Simulated nights on a shared CI runner. The sizes are those of the real series in runner-nights.txt, or worse.
import { Simulation } from './nights.mjs';

/** What can be wrong with a runner. A scenario names those that it has. */
export const TROUBLES = ['heavy-tails', 'two-machines', 'two-levels', 'changing-noise', 'partly-slow'];

const bounded = (ratio) => Math.min(Math.max(ratio, 1 / 1.5), 2);

export class SharedRunner extends Simulation {
  /**
   * Half of the noise's variance belongs to the night, so that repeats do not average it out.
   *
   * - heavy-tails: Student's t with 3 degrees of freedom, cut off at 2 times slower and 1.5 times faster.
   * - two-machines: 10 to 30% of nights are 1.15 to 1.6 times slower, for each instance by its own amount.
   * - two-levels: one instance in seven has a level 1.1 to 1.3 times slower, and stays there for 2.5 nights on average.
   * - changing-noise: about every 25 nights all noise becomes 0.6 to 2.5 times what it first was.
   * - partly-slow: on one night in twelve, 10 to 40% of the instances are each 1.1 to 1.6 times slower.
   */
  constructor(seed, { troubles, ...shape }) {
    super(seed, { noise: 0.025, spread: 0.5, drift: 0.02, ...shape });
    this.has = (trouble) => troubles.includes(trouble);
    this.slowMachine = { share: this.between(0.1, 0.3), ratio: this.between(1.15, 1.6) };
    this.noiseFactor = 1;
    for (const instance of this.instances) {
      instance.sensitivity = 1 + 0.15 * this.normal();
      instance.slowLevel = this.has('two-levels') && this.random.chance(1 / 7) ? this.between(1.1, 1.3) : 1;
      instance.isSlow = false;
    }
  }

  between(low, high) {
    return low + (high - low) * this.uniform();
  }

  night() {
    const { random, shape, slowMachine } = this;
    const error = () => this.student(this.has('heavy-tails') ? 3 : Infinity);
    if (this.has('changing-noise') && random.chance(1 / 25)) this.noiseFactor = Math.exp(this.between(-0.5, 0.9));
    const isSlowMachine = this.has('two-machines') && random.chance(slowMachine.share);
    const machine = Math.exp(shape.drift * error()) * (isSlowMachine ? slowMachine.ratio : 1);
    const disturbedShare = this.has('partly-slow') && random.chance(1 / 12) ? this.between(0.1, 0.4) : 0;

    return this.instances.map((instance) => {
      instance.isSlow = random.chance(instance.isSlow ? 0.6 : 0.08);
      const noise = () => bounded(Math.exp((instance.noise * this.noiseFactor * error()) / Math.SQRT2));
      const level = instance.seconds * (instance.isSlow ? instance.slowLevel : 1) * machine ** instance.sensitivity;
      const tonight = level * noise() * (random.chance(disturbedShare) ? this.between(1.1, 1.6) : 1);
      return Array.from({ length: shape.repeats }, () => tonight * noise());
    });
  }
}
