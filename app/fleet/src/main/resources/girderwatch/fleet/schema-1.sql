-- The fleet's tables and views. Collectors write the tables; people and programs read the views.

-- One row. The id tells this database's sessions at the broker from another's.
CREATE TABLE fleet (
    id      text NOT NULL,
    version integer NOT NULL
);
INSERT INTO fleet VALUES (left(md5(gen_random_uuid()::text), 8), 0);

-- The broker sessions that are subscribed. A collector holds an advisory lock on the one that it reads.
CREATE TABLE sessions (
    slot integer PRIMARY KEY
);

CREATE TABLE sites (
    site        text PRIMARY KEY,
    retired     boolean NOT NULL DEFAULT false,
    online      boolean,
    online_at   timestamptz,
    heard_at    timestamptz NOT NULL DEFAULT now(),
    heartbeat_s double precision NOT NULL DEFAULT 60,
    time        timestamptz,
    samples     double precision,
    detail_ids  text[],
    alarms      jsonb NOT NULL DEFAULT '[]',
    health      jsonb
);

CREATE TABLE details (
    site                  text NOT NULL,
    detail                text NOT NULL,
    time                  timestamptz NOT NULL,
    cycles                double precision,
    damage                double precision,
    miner_outlook         text,
    miner_remaining_years double precision,
    crack_depth_mm        double precision,
    crack_length_mm       double precision,
    crack_outlook         text,
    crack_remaining_years double precision,
    payload               jsonb NOT NULL,
    PRIMARY KEY (site, detail)
);

CREATE TABLE events (
    site        text NOT NULL,
    epoch       text NOT NULL,
    seq         bigint NOT NULL,
    topic       text NOT NULL,
    time        timestamptz,
    received_at timestamptz NOT NULL DEFAULT now(),
    payload     jsonb NOT NULL,
    PRIMARY KEY (site, epoch, seq)
);

-- The numbers seen in each epoch, so that gaps are found without reading the events.
CREATE TABLE streams (
    site        text NOT NULL,
    epoch       text NOT NULL,
    received    int8multirange NOT NULL DEFAULT '{}',
    dropped     int8multirange NOT NULL DEFAULT '{}',
    first_train bigint,
    PRIMARY KEY (site, epoch)
);

CREATE TABLE days (
    site    text NOT NULL,
    day     date NOT NULL,
    trains  bigint NOT NULL,
    weighed bigint NOT NULL,
    tonnes  double precision NOT NULL,
    PRIMARY KEY (day, site)
);

CREATE TABLE rejected (
    digest      text PRIMARY KEY,
    received_at timestamptz NOT NULL DEFAULT now(),
    topic       text NOT NULL,
    reason      text NOT NULL,
    payload     bytea NOT NULL
);
CREATE INDEX ON rejected (received_at);

-- Shortest life first; then those whose life is unknown, and last those without limit, each by damage.
CREATE VIEW worst_details AS
SELECT site, detail, outlook, remaining_years, damage, crack_depth_mm, crack_length_mm, time
FROM (
    SELECT d.*,
           least(miner_remaining_years, crack_remaining_years) AS remaining_years,
           CASE WHEN 'finite' IN (miner_outlook, crack_outlook) THEN 'finite'
                WHEN 'unknown' IN (miner_outlook, crack_outlook) THEN 'unknown'
                ELSE coalesce(miner_outlook, crack_outlook, 'unknown') END AS outlook
    FROM details d LEFT JOIN sites s USING (site)
    WHERE s.retired IS NOT TRUE AND (s.detail_ids IS NULL OR d.detail = ANY (s.detail_ids))
) AS lives
ORDER BY remaining_years NULLS LAST, outlook = 'unlimited', damage DESC NULLS LAST, site, detail;

-- From each site's health, which is sent ahead of its backlog and so is never a month behind.
CREATE VIEW open_alarms AS
SELECT site, a.id AS alarm, a.severity, a.acknowledged, a.shelved_until, a.since, a.value, a.message
FROM sites, jsonb_to_recordset(alarms) AS a (
    id text, severity text, acknowledged boolean, shelved_until timestamptz, since timestamptz,
    value double precision, message text)
WHERE NOT retired
ORDER BY array_position(ARRAY['critical', 'warning', 'info'], a.severity), a.acknowledged, a.since, site, a.id;

-- Three heartbeats missed, or offline. Health that comes well after the word "offline" overrules it.
CREATE VIEW silent_sites AS
SELECT site, online, heard_at, extract(epoch FROM now() - heard_at)::double precision AS silent_s
FROM sites
WHERE NOT retired
  AND (heard_at < now() - make_interval(secs => 3 * heartbeat_s)
       OR (NOT online AND heard_at < online_at + interval '30 s'))
ORDER BY heard_at, site;

-- By UTC day. Tonnes are those of the trains that were weighed, and null if none was.
CREATE VIEW tonnage AS
SELECT site, day, trains, weighed, CASE WHEN weighed > 0 THEN tonnes END AS gross_tonnes
FROM days;

CREATE VIEW alarm_history AS
SELECT site, substr(topic, length('alarms/') + 1) AS alarm, time, payload ->> 'change' AS change,
       payload ->> 'severity' AS severity, payload ->> 'message' AS message,
       payload ->> 'by' AS by, payload ->> 'why' AS why, epoch, seq
FROM events
WHERE topic <> 'trains';

-- An epoch carries on from a number of the one before, so it lacks only what no earlier epoch reached.
CREATE VIEW gaps AS
WITH holes AS (
    SELECT s.site, s.epoch, known.dropped, known.first_train,
           int8multirange(int8range(coalesce(known.reached, 1), upper(s.received))) - s.received AS missing
    FROM streams s, LATERAL (
        SELECT range_agg(d.span) AS spans FROM streams o, unnest(o.dropped) AS d (span) WHERE o.site = s.site
    ) AS marked, LATERAL (
        SELECT coalesce(marked.spans, '{}') AS dropped, min(o.first_train) AS first_train,
               max(least(upper(o.received), lower(s.received)))
                   FILTER (WHERE lower(o.received) < lower(s.received)) AS reached
        FROM streams o WHERE o.site = s.site
    ) AS known
    WHERE NOT isempty(s.received) AND s.received <> int8multirange(int8range(1, upper(s.received)))
)
SELECT site, epoch, lower(span) AS first_seq, upper(span) - 1 AS last_seq, upper(span) - lower(span) AS events, cause
FROM holes, LATERAL (
    SELECT span, 'dropped' FROM unnest(missing * dropped) AS span
    UNION ALL
    SELECT span, CASE WHEN lower(span) > first_train THEN 'lost' ELSE 'earlier' END FROM unnest(missing - dropped) AS span
) AS parts (span, cause)
ORDER BY site, first_seq;
