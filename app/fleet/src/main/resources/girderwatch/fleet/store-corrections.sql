INSERT INTO site_corrections AS c (site, number, entered, undone, payload)
SELECT DISTINCT ON (site, number, entered) site, number, entered, undone, payload
FROM jsonb_to_recordset(?::jsonb) AS given (site text, number bigint, entered timestamptz, undone boolean, payload jsonb)
ORDER BY site, number, entered, undone DESC
ON CONFLICT (site, number, entered) DO UPDATE SET undone = excluded.undone, payload = excluded.payload WHERE NOT c.undone;
