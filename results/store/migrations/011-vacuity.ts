export const vacuity = `
ALTER TABLE jobs ADD COLUMN vacuity TEXT;
ALTER TABLE jobs ADD COLUMN vacuity_seconds REAL;
ALTER TABLE jobs ADD COLUMN vacuity_checks INTEGER;

CREATE TABLE vacuity_reports (
  job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  document TEXT NOT NULL
) STRICT;
`;
