INSERT INTO sites AS s (site, online, online_at)
SELECT DISTINCT ON (site) site, online, now()
FROM ROWS FROM (jsonb_to_recordset(?::jsonb) AS (site text, online boolean)) WITH ORDINALITY
ORDER BY site, ordinality DESC
ON CONFLICT (site) DO UPDATE SET online = excluded.online, online_at = excluded.online_at
WHERE s.online IS DISTINCT FROM excluded.online;
