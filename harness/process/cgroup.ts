/**
 * The limits that Linux's control groups, of either version, put on this process. Node 20 reports the host's cores
 * whatever the quota, and no Node looks at the groups above its own, where Kubernetes, systemd and Slurm set limits.
 */
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join, posix } from 'node:path';

/** What is absent is not limited. */
export interface ContainerLimits {
  /** CPU seconds for each second of wall time. */
  readonly cpuQuota?: number;
  readonly memoryLimitMb?: number;
}

/** `root` is that of the file system. */
export function containerLimits(root = '/'): ContainerLimits {
  const numbersIn = (folder: string, ...files: string[]): number[] =>
    files.flatMap((file) => read(join(folder, file)).match(/\S+/g) ?? []).map(Number);
  // "No limit" is "max", -1 or a huge number.
  const least = (values: number[]): number => Math.min(...values.filter((value) => value > 0));
  const cpuQuota = least(
    groupFolders(root, 'cpu').map((folder) => {
      const [quota, period] = numbersIn(folder, 'cpu.max', 'cpu.cfs_quota_us', 'cpu.cfs_period_us');
      return quota / period;
    }),
  );
  const bytes = least(
    groupFolders(root, 'memory').flatMap((folder) => numbersIn(folder, 'memory.max', 'memory.limit_in_bytes')),
  );
  return {
    ...(cpuQuota < Infinity && { cpuQuota: Number(cpuQuota.toPrecision(3)) }),
    ...(bytes < totalmem() && { memoryLimitMb: Math.round(bytes / 2 ** 20) }),
  };
}

/** The folders of our group and of all above it, as far as they are mounted. Version 2 names no controllers. */
function groupFolders(root: string, controller: string): string[] {
  const groups = [...read(join(root, 'proc/self/cgroup')).matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const names = (list: string): boolean => list.split(',').includes(controller);
  const mounts = read(join(root, 'proc/self/mountinfo')).matchAll(
    /^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm,
  );
  return [...mounts].flatMap(([, mountedGroup, mountPoint, type, options]) => {
    const group = groups.find(([, list]) => (type === 'cgroup2' ? list === '' : names(list) && names(options)));
    if (!group) return [];
    // A container often has its own group mounted as the top, under the host's name for it.
    const below = posix.relative(mountedGroup, group[2]).split('/');
    const steps = below[0] === '..' ? [] : below.filter(Boolean);
    return Array.from({ length: steps.length + 1 }, (_, depth) => join(root, mountPoint, ...steps.slice(0, depth)));
  });
}

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
