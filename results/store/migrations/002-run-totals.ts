export const runTotals = `
-- Derived from jobs, and dropped by any change to the run's jobs.
CREATE TABLE run_totals (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  totals TEXT NOT NULL
) STRICT;

CREATE TRIGGER job_added AFTER INSERT ON jobs BEGIN
  DELETE FROM run_totals WHERE run_id = NEW.run_id;
END;
CREATE TRIGGER job_changed AFTER UPDATE ON jobs BEGIN
  DELETE FROM run_totals WHERE run_id IN (OLD.run_id, NEW.run_id);
END;
CREATE TRIGGER job_removed AFTER DELETE ON jobs BEGIN
  DELETE FROM run_totals WHERE run_id = OLD.run_id;
END;
`;
