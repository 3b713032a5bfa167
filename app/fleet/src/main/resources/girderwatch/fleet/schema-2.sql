-- Each detail's verdict as its gateway gave it, with the two numbers by which verdicts are ranked. The collector fills
-- them in for the rows that are already here.
ALTER TABLE details
    ADD COLUMN verdict    jsonb,
    ADD COLUMN level_rank integer,
    ADD COLUMN life_rank  double precision;

CREATE OR REPLACE VIEW worst_details AS
SELECT site, detail, verdict ->> 'outlook' AS outlook,
       (verdict ->> 'remaining_years')::double precision AS remaining_years,
       damage, crack_depth_mm, crack_length_mm, d.time,
       verdict ->> 'level' AS level, verdict -> 'at_most' = 'true' AS at_most, verdict ->> 'governed_by' AS governed_by,
       (verdict ->> 'damage')::double precision AS total_damage, verdict ->> 'action' AS action, verdict
FROM details d LEFT JOIN sites s USING (site)
WHERE s.retired IS NOT TRUE AND (s.detail_ids IS NULL OR d.detail = ANY (s.detail_ids))
ORDER BY level_rank, life_rank, total_damage DESC NULLS LAST, site, detail COLLATE "C";

-- An alarm stays open until it is answered, also once it has cleared. A row from before this schema is of an active alarm.
CREATE OR REPLACE VIEW open_alarms AS
SELECT site, a.id AS alarm, a.severity, a.acknowledged, a.shelved_until, a.since, a.value, a.message,
       coalesce(a.active, true) AS active, coalesce(a.count, (NOT a.acknowledged)::integer) AS count, a.action, a.revision
FROM sites, jsonb_to_recordset(alarms) AS a (
    id text, severity text, acknowledged boolean, shelved_until timestamptz, since timestamptz,
    value double precision, message text, active boolean, count integer, action text, revision bigint)
WHERE NOT retired
ORDER BY array_position(ARRAY['critical', 'warning', 'info'], a.severity), a.acknowledged, a.since, site, a.id;

-- A store that was restored may give a number again, so the time of entry is part of the key.
CREATE TABLE site_corrections (
    site    text NOT NULL,
    number  bigint NOT NULL,
    entered timestamptz NOT NULL,
    undone  boolean NOT NULL,
    payload jsonb NOT NULL,
    PRIMARY KEY (site, number, entered)
);

CREATE VIEW corrections AS
SELECT site, number, entered, undone, payload ->> 'kind' AS kind, payload ->> 'by' AS by, payload ->> 'why' AS why,
       payload ->> 'channel' AS channel, payload ->> 'detail' AS detail, payload
FROM site_corrections;

-- Events are partitioned by the UTC month in which they were received, since a gateway's clock may give any date. No key
-- can span the partitions, so the table streams decides whether an event is new. It also outlasts the partitions.
CREATE TABLE event_months (
    name text PRIMARY KEY,
    ends timestamptz NOT NULL
);

CREATE FUNCTION end_of_month(moment timestamptz) RETURNS timestamptz LANGUAGE sql STABLE
RETURN (date_trunc('month', moment AT TIME ZONE 'UTC') + interval '1 month') AT TIME ZONE 'UTC';

-- Makes sure that a partition takes this moment. A new one begins where the last one ends, so none is ever missing.
CREATE FUNCTION open_event_month(moment timestamptz) RETURNS void LANGUAGE plpgsql SET search_path = girderwatch AS $$
DECLARE
    partition text := to_char(moment AT TIME ZONE 'UTC', '"events_"YYYY_MM');
    begins timestamptz;
BEGIN
    IF (SELECT max(ends) FROM event_months) > moment THEN
        RETURN;
    END IF;
    LOCK TABLE event_months IN EXCLUSIVE MODE;
    SELECT max(ends) INTO begins FROM event_months;
    IF begins IS NULL OR begins <= moment THEN
        EXECUTE format('CREATE TABLE %I (LIKE events INCLUDING DEFAULTS, PRIMARY KEY (site, epoch, seq))', partition);
        EXECUTE format('ALTER TABLE events ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
                       partition, coalesce(begins, '-infinity'), end_of_month(moment));
        INSERT INTO event_months VALUES (partition, end_of_month(moment));
    END IF;
END $$;

-- The table of schema 1 becomes the first partition as it is, so no event is copied. Views, a user's own too, would follow
-- it under its new name, and so would the privileges: both are moved to the new table.
DO $$
DECLARE
    latest timestamptz := greatest(now(), (SELECT max(received_at) FROM events));
    partition text := to_char(latest AT TIME ZONE 'UTC', '"events_"YYYY_MM');
    statements text[];
    statement text;
BEGIN
    statements := ARRAY(
        SELECT DISTINCT format('CREATE OR REPLACE VIEW %s %s AS %s', v.oid::regclass,
                               'WITH (' || array_to_string(v.reloptions, ', ') || ')', pg_get_viewdef(v.oid))
        FROM pg_depend d JOIN pg_rewrite r ON r.oid = d.objid JOIN pg_class v ON v.oid = r.ev_class
        WHERE d.classid = 'pg_rewrite'::regclass AND d.refobjid = 'events'::regclass AND v.relkind = 'v'
          AND pg_has_role(v.relowner, 'USAGE')
        UNION ALL
        SELECT format('GRANT %s ON events TO %s', a.privilege_type,
                      CASE WHEN a.grantee = 0 THEN 'PUBLIC' ELSE a.grantee::regrole::text END)
        FROM pg_class c, aclexplode(c.relacl) AS a WHERE c.oid = 'events'::regclass);
    EXECUTE format('ALTER TABLE events RENAME TO %I', partition);
    EXECUTE format('CREATE TABLE events (LIKE %I INCLUDING DEFAULTS) PARTITION BY RANGE (received_at)', partition);
    EXECUTE format('ALTER TABLE events ATTACH PARTITION %I FOR VALUES FROM (MINVALUE) TO (%L)',
                   partition, end_of_month(latest));
    INSERT INTO event_months VALUES (partition, end_of_month(latest));
    FOREACH statement IN ARRAY statements LOOP
        EXECUTE statement;
    END LOOP;
END $$;
CREATE INDEX ON events (site, time);

-- The missing numbers that collectors are asking their gateway for.
CREATE TABLE resend_requests (
    site      text NOT NULL,
    first_seq bigint NOT NULL,
    attempts  integer NOT NULL DEFAULT 0,
    due_at    timestamptz NOT NULL,
    PRIMARY KEY (site, first_seq)
);
