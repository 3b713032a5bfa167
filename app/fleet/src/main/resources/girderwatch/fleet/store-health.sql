-- Collectors may commit a site's messages in either order, and a gateway's clock may jump back. So a message replaces
-- the row if it is later or has counted more, or if the row's time lies in the future.
INSERT INTO sites AS s (site, heard_at, heartbeat_s, time, samples, detail_ids, alarms, health)
SELECT DISTINCT ON (site)
    site, CASE WHEN retained THEN least(time, now()) ELSE now() END, heartbeat_s, time, samples, detail_ids, alarms, payload
FROM ROWS FROM (jsonb_to_recordset(?::jsonb) AS (
    site text, retained boolean, heartbeat_s double precision, time timestamptz, samples double precision,
    detail_ids text[], alarms jsonb, payload jsonb)) WITH ORDINALITY
ORDER BY site, ordinality DESC
ON CONFLICT (site) DO UPDATE
SET heard_at = CASE WHEN s.time IS NULL THEN excluded.heard_at
                    WHEN s.time = excluded.time THEN s.heard_at
                    ELSE greatest(s.heard_at, excluded.heard_at) END,
    heartbeat_s = excluded.heartbeat_s, time = excluded.time, samples = excluded.samples,
    detail_ids = excluded.detail_ids, alarms = excluded.alarms, health = excluded.health
WHERE s.time IS NULL OR excluded.time >= s.time OR excluded.samples > s.samples OR s.time > now() + interval '1 min';
