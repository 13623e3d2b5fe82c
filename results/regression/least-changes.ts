/** The least ratio and difference that make a change point, in seconds, megabytes or units. */
export const LEAST_CHANGES = {
  time: { aspect: 'time', minRatio: 1.1, minDifference: 0.01 },
  memory: { aspect: 'memory', minRatio: 1.1, minDifference: 5 },
  size: { aspect: 'size', minRatio: 1, minDifference: 1 },
} as const;
