import { isAbsolute, relative } from 'node:path';
import { flagOf, givenKeys, READING_OPTIONS, readingOptionsOf } from '../../model/reading-options.js';
import { shellCommand } from '../../results/records/shell.js';
import { designName } from '../../suites/families/registry.js';
import type { ModelSource } from '../../suites/suite.js';
import type { JobSettings, PlannedJob } from './job.js';

/** The `check` command that repeats a job, from the folder where the run was started. */
export function checkCommand({ instance, engine, seed }: PlannedJob, { limits, configFile }: JobSettings): string {
  const { source, index } = instance.question;
  const formula = source.formulas?.[index];
  const isDeclared = engine.reference.kind !== 'builtin';
  const options = { ...engine.givenOptions, ...(engine.solver && { solver: shortPath(engine.solver.name) }) };
  return shellCommand([
    ...['bmcbench', 'check', ...modelWords(source)],
    ...(formula ? [`--${formula.logic}`, formula.text] : ['--property', String(index)]),
    ...flag('config', isDeclared && configFile ? shortPath(configFile) : undefined),
    ...['--engine', (isDeclared && engine.entryName) || engine.setting.technique],
    ...Object.entries(options).flatMap(([name, value]) => ['--set', `${name}=${value}`]),
    ...flag(engine.singleBound ? 'bound' : 'max-bound', engine.maxBound),
    ...flag('timeout', limits.cpuSeconds),
    ...flag('memory', limits.memoryMb),
    ...(engine.vacuity ? ['--vacuity', ...flag('vacuity-method', engine.vacuity.method)] : []),
    ...flag('seed', seed || undefined),
  ]);
}

/** Relative where the file is near, so that stored commands work in another checkout. */
export function shortPath(path: string): string {
  const near = isAbsolute(path) ? relative('.', path) : path;
  if (near.length > path.length) return path;
  return near.startsWith('-') ? `./${near}` : near || '.';
}

function modelWords(source: ModelSource): string[] {
  const options = readingOptionsOf(source, shortPath);
  const reading = givenKeys(options).flatMap((key) =>
    READING_OPTIONS[key].argument === undefined ? [flagOf(key)] : [flagOf(key), String(options[key])],
  );
  if (source.kind === 'family') return [`${designName(source.family, source.variant)}:${source.size}`, ...reading];
  return [
    shortPath(source.path),
    ...reading,
    ...(source.files ?? []).flatMap((path) => flag('file', shortPath(path))),
    ...(source.includes ?? []).flatMap((path) => flag('include', shortPath(path))),
    ...Object.entries(source.defines ?? {}).flatMap((pair) => flag('define', pair.join('='))),
    ...Object.entries(source.parameters ?? {}).flatMap((pair) => flag('parameter', pair.join('='))),
    ...(source.cover ? ['--cover'] : []),
    ...flag('task', source.task),
  ];
}

function flag(name: string, value: string | number | null | undefined): string[] {
  return value === null || value === undefined ? [] : [`--${name}`, String(value)];
}
