-- Stores the events that are new, counts only those, and gives their number. lock-streams.sql comes first.
-- Rows are taken in key order throughout, so that two collectors do not deadlock.
WITH given AS (
    SELECT DISTINCT ON (site, epoch, seq) *
    FROM ROWS FROM (jsonb_to_recordset(?::jsonb) AS (
        site text, epoch text, seq bigint, topic text, time timestamptz, tonnes double precision, payload jsonb))
        WITH ORDINALITY
    ORDER BY site, epoch, seq, ordinality
), stored AS (
    INSERT INTO events (site, epoch, seq, topic, time, payload)
    SELECT site, epoch, seq, topic, time, payload FROM given JOIN streams USING (site, epoch)
    WHERE NOT received @> seq
    ON CONFLICT DO NOTHING
    RETURNING site, epoch, seq
), new AS (
    SELECT site, epoch, seq, topic, time, tonnes FROM given JOIN stored USING (site, epoch, seq)
), numbered AS (
    INSERT INTO streams AS s (site, epoch, received, first_train)
    SELECT site, epoch, range_agg(int8range(seq, seq, '[]')), min(seq) FILTER (WHERE topic = 'trains')
    FROM new GROUP BY site, epoch ORDER BY site, epoch
    ON CONFLICT (site, epoch) DO UPDATE
    SET received = s.received + excluded.received, first_train = least(s.first_train, excluded.first_train)
), counted AS (
    INSERT INTO days AS d (site, day, trains, weighed, tonnes)
    SELECT site, (coalesce(time, now()) AT TIME ZONE 'UTC')::date, count(*), count(tonnes), coalesce(sum(tonnes), 0)
    FROM new WHERE topic = 'trains' GROUP BY 1, 2 ORDER BY 1, 2
    ON CONFLICT (day, site) DO UPDATE
    SET trains = d.trains + excluded.trains, weighed = d.weighed + excluded.weighed, tonnes = d.tonnes + excluded.tonnes
), met AS (
    INSERT INTO sites (site)
    SELECT DISTINCT site FROM new WHERE NOT EXISTS (SELECT FROM sites WHERE site = new.site) ORDER BY site
    ON CONFLICT DO NOTHING
)
SELECT count(*) FROM new;
