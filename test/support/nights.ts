import { createHash } from 'node:crypto';
import { Random } from '../../model/random.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { Store } from '../../results/store/store.js';
import { addRun, HOSTILE_NAMES } from './results.js';

export const HOSTILE_ENGINE = '<i>e</i>&';
const ENGINES = [
  { label: 'linear', options: { coi: 'none' }, clausesAt: (k) => 100 * (k + 1), seconds: 1 },
  {
    label: HOSTILE_ENGINE,
    technique: 'linear',
    options: { coi: 'bounded' },
    clausesAt: (k) => 50 * (k + 1),
    seconds: 0.5,
  },
  { label: 'original', clausesAt: (k) => 100 * (k + 1) ** 2, seconds: 2 },
];
const SIZES = [4, 8, 16];
const TRACE = {
  witness: '1\nj0\n0\n1\n0\n1\n.\n',
  waveform: {
    ...{ length: 3, loop: 1, firstStep: 0, omittedSignals: 0 },
    signals: [
      { name: '<b>request</b>', role: 'property', width: 1, codes: ['0', '1', '1'] },
      { name: 'count', role: 'state', width: 8, codes: ['0', '17', '255'] },
    ],
  },
};

export function commitOf(night) {
  return createHash('sha1').update(String(night)).digest('hex');
}

/**
 * Twenty simulated nights with a known story. On shift:8, "original" doubles its time in night 8, which is accepted;
 * "linear" doubles its own on shift:16 in night 15, which is not. In the last night "original" times out on shift:4
 * and is wrong on the first hostile name.
 */
export function writeNights(file) {
  const store = Store.open(file);
  const random = new Random(1);
  for (let night = 1; night <= 20; night++) {
    const { id } = addRun(store, runOf(night), jobsOf(night, random));
    const scope = { suite: null, instance: 'shift:8', property: null, engine: 'original' };
    if (night === 8)
      addAcceptance(store, { ...scope, runId: id, aspect: 'time', reason: 'new solver', date: '2026-02-01' });
  }
  store.close();
}

function runOf(night) {
  return {
    name: `night-${night}`,
    date: new Date(Date.UTC(2026, 0, night)).toISOString(),
    commit: commitOf(night),
    config: { suites: ['shift:4,8,16'], engines: ['linear'], timeout: 10 },
    environment: {
      ...{ host: 'host', os: 'Linux', cpu: 'A CPU', cores: 2, memoryMb: 4096, versions: { bmcbench: '1.0.0' } },
      ...{ method: {}, warnings: [], repository: 'https://example.org/project' },
    },
  };
}

function jobsOf(night, random) {
  const instances = [
    ...SIZES.map((size) => ({ name: `shift:${size}`, series: 'shift', size, statistics: { latches: size } })),
    ...HOSTILE_NAMES.map((name) => ({ name, size: null })),
  ];
  return instances.flatMap((instance) =>
    ENGINES.flatMap(({ clausesAt, seconds, ...engine }) => {
      const where = `${engine.label} ${instance.name}`;
      const bound = instance.size ?? 2;
      const isSlow = (where === 'original shift:8' && night >= 8) || (where === 'linear shift:16' && night >= 15);
      const isLast = night === 20;
      const steps = Array.from({ length: isLast ? bound + 1 : 0 }, (_, k) => ({
        ...{ bound: k, clauses: clausesAt(k), propertyClauses: clausesAt(k) - 40 * (k + 1), variables: 10 * (k + 1) },
        ...{ elapsedSeconds: (seconds * (k + 1)) / (bound + 1), counters: { framesOpen: 3 * k } },
      }));
      return [0, 1].map((repeat) => ({
        ...{ instance, engine, repeat, bound, steps, clauses: clausesAt(bound), variables: 10 * (bound + 1) },
        ...{ evidence: 'trace', trace: isLast ? TRACE : null, log: isLast ? '<script>log</script>' : null },
        cpuSeconds: seconds * (isSlow ? 2 : 1) * (0.98 + random.below(41) / 1000),
        details: { command: `bmcbench check model --engine ${engine.label}` },
        reason: isLast && where === 'original shift:4' ? 'timeout' : null,
        wrong: isLast && where === `original ${HOSTILE_NAMES[0]}` ? 'the trace does not replay' : null,
      }));
    }),
  );
}
