/** The CPU time of this process. Steps and jobs are timed by this one clock, so that the parts add up to the whole. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
