export const keptDocuments = `
-- Derived from all runs. Any change drops every kept verdict, so each document hangs on one and goes with it.
CREATE TABLE kept_documents (
  name TEXT PRIMARY KEY,
  verdict_run_id INTEGER NOT NULL REFERENCES kept_verdicts ON DELETE CASCADE,
  document TEXT NOT NULL
) STRICT;
`;
