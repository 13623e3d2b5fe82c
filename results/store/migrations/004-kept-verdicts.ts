const droppers = ['runs', 'jobs', 'acceptances'].flatMap((table) =>
  ['insert', 'update', 'delete'].map(
    (event) => `CREATE TRIGGER ${table}_${event}_drops_verdicts AFTER ${event} ON ${table} BEGIN
  DELETE FROM kept_verdicts;
END;`,
  ),
);

export const keptVerdicts = `
-- Derived from a run and the runs before it, and so dropped by any change at all.
CREATE TABLE kept_verdicts (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  verdict TEXT NOT NULL
) STRICT;

${droppers.join('\n')}
`;
