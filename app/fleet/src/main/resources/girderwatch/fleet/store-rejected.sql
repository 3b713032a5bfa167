-- Keeps each distinct message once, and only the newest 10,000.
WITH added AS (
    INSERT INTO rejected (digest, topic, reason, payload)
    SELECT md5(topic || ' ' || payload), topic, reason, decode(payload, 'base64')
    FROM jsonb_to_recordset(?::jsonb) AS given (topic text, reason text, payload text)
    ORDER BY 1
    ON CONFLICT DO NOTHING
    RETURNING digest
)
DELETE FROM rejected WHERE digest IN (
    SELECT digest FROM rejected ORDER BY received_at DESC OFFSET greatest(0, 10000 - (SELECT count(*) FROM added)));
