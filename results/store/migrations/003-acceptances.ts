export const acceptances = `
-- A new level that someone has accepted, from this run on. A NULL suite, instance, property or engine
-- stands for all.
CREATE TABLE acceptances (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  aspect TEXT NOT NULL,
  suite TEXT,
  instance TEXT,
  property TEXT,
  engine TEXT,
  reason TEXT NOT NULL,
  date TEXT NOT NULL
) STRICT;
`;
