const claims = { shortest: 'shortest', exhaustive: 'exhaustive', may_dead_end: 'mayDeadEnd' };

export const conclusions = `
ALTER TABLE instances ADD COLUMN source_hash TEXT;
ALTER TABLE engines ADD COLUMN deterministic INTEGER NOT NULL DEFAULT 1;
UPDATE engines SET deterministic = 0 WHERE technique = 'portfolio';

ALTER TABLE jobs ADD COLUMN value TEXT;
ALTER TABLE jobs ADD COLUMN expected_value TEXT;
${Object.keys(claims)
  .map((column) => `ALTER TABLE jobs ADD COLUMN ${column} INTEGER;`)
  .join('\n')}

-- The claims were among the details. A job without details came from another tool, and states none.
UPDATE jobs SET ${Object.entries(claims)
  .map(([column, key]) => `${column} = coalesce(details ->> '${key}', 0) NOT IN (0, '')`)
  .join(', ')}
FROM job_details WHERE job_id = jobs.id;
`;
