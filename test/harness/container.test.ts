import { expect, test } from 'vitest';
import { containerLimits } from '../../harness/process/cgroup.js';
import { scratch } from '../support/cli.js';

const mount = (group, folder, type, options) =>
  `31 24 0:27 ${group} ${folder} rw,nosuid shared:9 - ${type} cgroup ${options}\n`;
const VERSION_2 = mount('/', '/sys/fs/cgroup', 'cgroup2', 'rw,nsdelegate');

test.each([
  [
    'version 2, as docker run --cpus 1.5 --memory 512m leaves it',
    { cgroup: '0::/\n', mountinfo: VERSION_2 },
    { 'cpu.max': '150000 100000\n', 'memory.max': '536870912\n' },
    { cpuQuota: 1.5, memoryLimitMb: 512 },
  ],
  [
    'version 2, with the tighter limits on a group above',
    { cgroup: '0::/pod/job\n', mountinfo: VERSION_2 },
    {
      'pod/cpu.max': '50000 100000\n',
      'pod/job/cpu.max': '400000 100000\n',
      'pod/memory.max': '104857600\n',
      'pod/job/memory.max': 'max\n',
    },
    { cpuQuota: 0.5, memoryLimitMb: 100 },
  ],
  [
    "version 1, with the container's group mounted as the top",
    {
      cgroup: '5:cpuset:/other\n4:cpu,cpuacct:/docker/a1\n3:memory:/docker/a1\n0::/\n',
      mountinfo:
        mount('/docker/a1', '/sys/fs/cgroup/cpu,cpuacct', 'cgroup', 'rw,cpu,cpuacct') +
        mount('/docker/a1', '/sys/fs/cgroup/memory', 'cgroup', 'rw,memory'),
    },
    {
      'cpu,cpuacct/cpu.cfs_quota_us': '200000\n',
      'cpu,cpuacct/cpu.cfs_period_us': '100000\n',
      'memory/memory.limit_in_bytes': '268435456\n',
    },
    { cpuQuota: 2, memoryLimitMb: 256 },
  ],
  [
    'version 1 without limits',
    { cgroup: '4:cpu,memory:/\n', mountinfo: mount('/', '/sys/fs/cgroup', 'cgroup', 'rw,cpu,memory') },
    { 'cpu.cfs_quota_us': '-1\n', 'cpu.cfs_period_us': '100000\n', 'memory.limit_in_bytes': '9223372036854771712\n' },
    {},
  ],
  ['version 2 without limits', { cgroup: '0::/\n', mountinfo: VERSION_2 }, { 'cpu.max': 'max 100000\n' }, {}],
  ['a system without control groups', {}, {}, {}],
])('the limits are read from %s', (_, ownFiles, groupFiles, limits) => {
  const below = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  const root = scratch(Object.fromEntries([...below('proc/self', ownFiles), ...below('sys/fs/cgroup', groupFiles)]));
  expect(containerLimits(root)).toEqual(limits);
});
