-- Times are milliseconds since 1970.
CREATE TABLE sweeps (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    keys TEXT NOT NULL -- JSON: the job keys that vary
) STRICT;

CREATE TABLE jobs (
    position INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    study TEXT NOT NULL,
    sweep TEXT REFERENCES sweeps ON DELETE CASCADE,
    memory INTEGER NOT NULL,
    grows INTEGER NOT NULL,
    state TEXT NOT NULL DEFAULT 'queued',
    attempt INTEGER NOT NULL DEFAULT 0,
    interruptions INTEGER NOT NULL DEFAULT 0,
    worker TEXT,
    submitted INTEGER NOT NULL,
    started INTEGER,
    ended INTEGER,
    outcome TEXT,
    message TEXT
) STRICT;
CREATE INDEX jobs_by_state ON jobs (state, position);
CREATE INDEX jobs_by_sweep ON jobs (sweep, position);

CREATE TRIGGER jobs_end_once BEFORE UPDATE ON jobs WHEN OLD.ended IS NOT NULL
BEGIN
    SELECT RAISE(ABORT, 'the job has already ended');
END;

-- The bulky JSON of a job, apart from the rows that lists and the queue scan.
CREATE TABLE documents (
    job TEXT PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    task TEXT NOT NULL,
    point TEXT, -- the job's values of its sweep's keys
    result TEXT,
    events TEXT
) STRICT;

CREATE TABLE job_files (
    job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    sha256 TEXT NOT NULL,
    PRIMARY KEY (job, sha256)
) STRICT;
CREATE INDEX job_files_by_content ON job_files (sha256);

CREATE TABLE uploads (
    name TEXT PRIMARY KEY,
    sha256 TEXT NOT NULL,
    uploaded INTEGER NOT NULL
) STRICT;

CREATE TABLE idempotency_keys (
    key TEXT PRIMARY KEY,
    fingerprint TEXT NOT NULL,
    job TEXT REFERENCES jobs (id) ON DELETE CASCADE,
    sweep TEXT REFERENCES sweeps ON DELETE CASCADE
) STRICT;
CREATE INDEX idempotency_keys_by_job ON idempotency_keys (job);
CREATE INDEX idempotency_keys_by_sweep ON idempotency_keys (sweep);
