// A simulated machine for the real decision code of `compare` and `bisect`.
import { Random } from '../../dist/model/random.js';
import { findCulprits } from '../../dist/results/regression/paired/bisect.js';
import { slowerEngines } from '../../dist/results/regression/paired/engines.js';
import { hasChange, settle, USUAL_ALLOWANCE } from '../../dist/results/regression/paired/schedule.js';
import { standingsOf } from '../../dist/results/regression/paired/standing.js';
import { gateSettings } from '../../dist/results/regression/settings.js';

const SETTINGS = gateSettings.parse({});

/** Each sample has its own noise, the speed drifts by 20% either way, and one sample in 200 is doubled. */
export class Machine {
  pairs = 0;

  constructor(seed, noise = () => 0.1) {
    this.random = new Random(seed);
    this.noise = noise;
    this.clock = 400 * this.uniform();
  }

  uniform() {
    return (this.random.below(2 ** 30) + 0.5) / 2 ** 30;
  }

  job(seconds, index) {
    const normal = Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
    const speed = 1 + 0.2 * Math.sin(this.clock++ / 30);
    const cpuSeconds = seconds * speed * Math.exp(this.noise(index) * normal) * (this.uniform() < 1 / 200 ? 2 : 1);
    return { verdict: 'holds', reason: null, wrong: null, bound: null, cpuSeconds, memoryMb: null, timeLimit: 1000 };
  }

  /** `ratioOf` gives how much slower the head is on a result. */
  measurer(ratioOf) {
    const measure = async (results) => {
      for (const { pairs, index } of results) {
        const sides = this.uniform() < 0.5 ? ['base', 'head'] : ['head', 'base'];
        const seconds = { base: 1 + (index % 7), head: (1 + (index % 7)) * ratioOf(index) };
        pairs.push(Object.fromEntries(sides.map((side) => [side, this.job(seconds[side], index)])));
        this.pairs++;
      }
      return true;
    };
    return { width: 1, measure };
  }

  /** The results that are found slower, and the ratio of the whole engine if that is. */
  async compare(count, ratioOf) {
    const results = fresh(count);
    await settle(results, SETTINGS, USUAL_ALLOWANCE, this.measurer(ratioOf));
    const standings = standingsOf(results, SETTINGS);
    return {
      slower: standings.filter(({ state }) => state === 'worse'),
      engine: slowerEngines(standings, SETTINGS).find(({ isProved }) => isProved)?.ratio ?? null,
      standings,
    };
  }

  /** Commits are the numbers from 0, and `levelAt` gives the one result's time at each. Null if the ends do not differ. */
  async bisect(commits, levelAt) {
    const ratio = (base, head) => () => levelAt(Number(head)) / levelAt(Number(base));
    const laboratory = {
      path: async ({ good, bad }) => Array.from({ length: bad - good }, (_, i) => String(Number(good) + i + 1)),
      mergedIn: async () => [],
      shows: (base, head, change, attempt) =>
        hasChange(fresh(1), change, attempt, SETTINGS, this.measurer(ratio(base, head))),
      changes: async (base, head) =>
        (await this.compare(1, ratio(base, head))).slower.map(({ ratio, quantity }) => ({
          ...{ kind: 'slower', engine: 'e', subject: 'e on 0', results: ['0'], seconds: 1, ratio, quantity },
        })),
    };
    const [change] = await laboratory.changes('0', String(commits));
    return change ? findCulprits(laboratory, [{ good: '0', bad: String(commits), change }]) : null;
  }
}

function fresh(count) {
  return Array.from({ length: count }, (_, index) => ({ index, scope: { engine: 'e' }, pairs: [] }));
}
