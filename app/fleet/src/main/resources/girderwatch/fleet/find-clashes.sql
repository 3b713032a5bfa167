-- The positions, from 1, of the given events whose number is taken by other content.
SELECT ordinality
FROM ROWS FROM (jsonb_to_recordset(?::jsonb) AS (site text, epoch text, seq bigint, topic text, payload jsonb))
    WITH ORDINALITY AS given
WHERE (SELECT (e.topic, e.payload) <> (given.topic, given.payload)
       FROM events e WHERE (e.site, e.epoch, e.seq) = (given.site, given.epoch, given.seq) LIMIT 1);
