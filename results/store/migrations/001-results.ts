export const results = `
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  date TEXT NOT NULL,
  "commit" TEXT,
  branch TEXT,
  dirty INTEGER,
  machine TEXT NOT NULL,
  status TEXT NOT NULL,
  heartbeat TEXT,
  planned_jobs INTEGER,
  calibration_seconds REAL,
  environment TEXT,
  config TEXT
) STRICT;
CREATE INDEX runs_by_date ON runs (date);

CREATE TABLE instances (
  id INTEGER PRIMARY KEY,
  suite TEXT NOT NULL,
  name TEXT NOT NULL,
  property TEXT NOT NULL,
  hash TEXT NOT NULL,
  property_name TEXT,
  kind TEXT,
  series TEXT,
  size REAL,
  statistics TEXT,
  UNIQUE (suite, name, property, hash)
) STRICT;

CREATE TABLE engines (
  id INTEGER PRIMARY KEY,
  label TEXT NOT NULL,
  technique TEXT NOT NULL,
  options TEXT NOT NULL,
  version TEXT NOT NULL,
  UNIQUE (label, technique, options, version)
) STRICT;

-- Verdicts and reasons are open text, so that new kinds of answer need no new table.
CREATE TABLE jobs (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  instance_id INTEGER NOT NULL REFERENCES instances,
  engine_id INTEGER NOT NULL REFERENCES engines,
  repeat INTEGER NOT NULL,
  seed INTEGER,
  verdict TEXT NOT NULL,
  reason TEXT,
  bound INTEGER,
  evidence TEXT,
  wrong TEXT,
  expected_verdict TEXT,
  expected_bound INTEGER,
  variables INTEGER,
  clauses INTEGER,
  nodes INTEGER,
  conflicts INTEGER,
  cpu_seconds REAL,
  wall_seconds REAL,
  memory_mb REAL,
  time_limit REAL,
  memory_limit REAL,
  max_bound INTEGER,
  message TEXT,
  UNIQUE (run_id, instance_id, engine_id, repeat)
) STRICT;
CREATE INDEX jobs_by_series ON jobs (instance_id, engine_id, run_id);

-- The bulky parts of a job live apart, so that scans over jobs stay short.
CREATE TABLE job_details (
  job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  details TEXT NOT NULL
) STRICT;

CREATE TABLE steps (
  job_id INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  bound INTEGER NOT NULL,
  phase TEXT,
  elapsed_seconds REAL,
  variables INTEGER,
  clauses INTEGER,
  property_variables INTEGER,
  property_clauses INTEGER,
  encode_seconds REAL,
  solve_seconds REAL,
  conflicts INTEGER,
  nodes INTEGER,
  counters TEXT,
  PRIMARY KEY (job_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE traces (
  job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  witness TEXT NOT NULL,
  waveform TEXT NOT NULL
) STRICT;

CREATE TABLE logs (
  job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  text TEXT NOT NULL
) STRICT;
`;
