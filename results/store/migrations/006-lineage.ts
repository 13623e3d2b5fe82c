export const lineage = `
-- Only runs with the role 'history' are baselines. A 'probe' may name the run whose results it measured again.
ALTER TABLE runs ADD COLUMN role TEXT NOT NULL DEFAULT 'history';
ALTER TABLE runs ADD COLUMN confirms TEXT;

-- Whole hashes; the parents are parted by spaces. A parent with no row of its own is where a shallow clone ended.
CREATE TABLE commits (
  hash TEXT PRIMARY KEY,
  parents TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TRIGGER commits_insert_drops_verdicts AFTER INSERT ON commits BEGIN
  DELETE FROM kept_verdicts;
END;

-- These were reached with all branches pooled.
DELETE FROM kept_verdicts;
`;
