export const commitWork = `
-- Of the head's probe in a comparison: the name of the base's. Jobs with the same repeat are a pair.
ALTER TABLE runs ADD COLUMN paired_with TEXT;
ALTER TABLE runs ADD COLUMN filled_in INTEGER NOT NULL DEFAULT 0;

-- These list the runs without the new columns.
DELETE FROM kept_documents;

CREATE TABLE commit_subjects (
  hash TEXT PRIMARY KEY,
  subject TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE bisections (
  id INTEGER PRIMARY KEY,
  key TEXT NOT NULL,
  date TEXT NOT NULL,
  document TEXT NOT NULL,
  UNIQUE (key, date)
) STRICT;

-- Stands for every run of this name from before the date, so that the data branch does not bring it back.
CREATE TABLE deletions (
  name TEXT PRIMARY KEY,
  date TEXT NOT NULL
) STRICT, WITHOUT ROWID;
`;
