// What a vacuity report costs beside the plain check, on arbiters with two occurrences a client.
// Run `npm run build` first. Usage: node bench/vacuity.mjs [MODEL...]. Times are CPU times, each the median of three.
import { median } from 'simple-statistics';
import { bmcbench } from './support/command-line.mjs';

const MODELS = process.argv.length > 2 ? process.argv.slice(2) : ['served:12', 'served-mute:12'];

for (const model of MODELS) {
  const rounds = { lattice: [], search: [] };
  for (let round = 0; round < 3; round++) {
    for (const [method, results] of Object.entries(rounds)) {
      const flags = ['--engine', 'bdd', '--vacuity', '--vacuity-method', method, '--json'];
      results.push(JSON.parse((await bmcbench(['check', model, ...flags])).stdout));
    }
  }
  const plain = median(Object.values(rounds).flatMap((results) => results.map(({ cpuSeconds }) => cpuSeconds)));
  console.log(`${model}: the plain check takes ${plain.toFixed(3)} s`);
  for (const [method, results] of Object.entries(rounds)) {
    const [{ vacuity, details }] = results;
    // The multi-valued run gives the verdict too, while the search starts from the plain check.
    const seconds = median(results.map(({ vacuitySeconds }) => vacuitySeconds)) + (method === 'search' ? plain : 0);
    const overhead = median(results.map((result) => result.details.vacuityOverheadSeconds));
    console.log(
      `  ${method.padEnd(8)}${vacuity.checks} checks (${details.vacuityReplays} by replay), ${seconds.toFixed(3)} s, ` +
        `${(seconds / plain).toFixed(1)} times the plain check; ${overhead.toFixed(2)} s more for evidence and the harness`,
    );
  }
}
