import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EngineSetting, Instance, JobResult } from '../../results/records/records.js';
import type { PlannedJob } from '../job/job.js';
import { jobKey } from '../job/job.js';
import type { Execution, Site } from './executor.js';

export type Task = Pick<Execution, 'config' | 'settings' | 'jobs'>;

export function resultName({ instance, engine, repeat }: PlannedJob): string {
  return nameFor(instance.record, engine.setting, repeat);
}

function nameFor(instance: Instance, engine: EngineSetting, repeat: number): string {
  return createHash('sha256')
    .update(jobKey(instance, engine, repeat))
    .digest('hex')
    .slice(0, 32);
}

/** The folder through which a submitter and its tasks talk. A file appears whole or not at all. */
export class Spool {
  constructor(readonly folder: string) {
    for (const part of ['tasks', 'results', 'sites', 'partial']) mkdirSync(join(folder, part), { recursive: true });
  }

  writeTask(name: string, task: Task): void {
    this.write('tasks', name, task);
  }

  readTask(name: string): Task {
    return this.read('tasks', name);
  }

  writeResult(result: JobResult): void {
    this.write('results', nameFor(result.instance, result.engine, result.job.repeat), result);
  }

  hasResult(job: PlannedJob): boolean {
    return existsSync(join(this.folder, 'results', resultName(job)));
  }

  resultNames(): string[] {
    return readdirSync(join(this.folder, 'results'));
  }

  readResult(name: string): JobResult {
    return this.read('results', name);
  }

  writeSite(site: Site): void {
    this.write('sites', randomUUID(), site);
  }

  takeSites(): Site[] {
    return readdirSync(join(this.folder, 'sites')).map((name) => {
      const site = this.read<Site>('sites', name);
      rmSync(join(this.folder, 'sites', name));
      return site;
    });
  }

  private write(part: string, name: string, value: unknown): void {
    const partial = join(this.folder, 'partial', randomUUID());
    writeFileSync(partial, JSON.stringify(value), { flush: true });
    renameSync(partial, join(this.folder, part, name));
  }

  private read<Value>(part: string, name: string): Value {
    return JSON.parse(readFileSync(join(this.folder, part, name), 'utf8'));
  }
}
