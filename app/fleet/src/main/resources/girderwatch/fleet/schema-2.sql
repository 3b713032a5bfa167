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
