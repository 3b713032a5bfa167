-- What the fleet's page, commands and notifications keep. It is part of schema 2, and runs after schema-2.sql.

-- Every command and signed change, with what became of it. It is the fleet's end of the log, so no row is ever removed.
CREATE TABLE commands (
    number      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id          text NOT NULL UNIQUE,
    site        text NOT NULL,
    alarm       text,
    summary     text NOT NULL,
    by          text NOT NULL,
    why         text NOT NULL,
    given_at    timestamptz NOT NULL DEFAULT now(),
    expires     timestamptz NOT NULL,
    message     text NOT NULL,
    state       text NOT NULL DEFAULT 'waiting' CHECK (state IN ('waiting', 'done', 'refused', 'expired', 'cancelled')),
    attempts    integer NOT NULL DEFAULT 0,
    sent_at     timestamptz,
    answered_at timestamptz,
    answer      text
);
CREATE INDEX ON commands (site, number);
CREATE INDEX ON commands (site, number) WHERE state = 'waiting';

-- One row: what is still to be sent, for whichever collector sends next, and the fleet's own faults in words.
CREATE TABLE notifier (
    state    text,
    troubles jsonb NOT NULL DEFAULT '[]'
);
INSERT INTO notifier DEFAULT VALUES;

-- Who was told of what. The site is null for an alarm of the fleet itself.
CREATE TABLE notifications (
    time       timestamptz NOT NULL,
    site       text,
    alarm      text NOT NULL,
    revision   bigint NOT NULL,
    route      text NOT NULL,
    recipients text NOT NULL
);
CREATE INDEX ON notifications (site, time);

-- A gateway of release 0.2.0 lists an alarm in its health only while it is active, so one that came and went in an outage
-- is known from its events alone. This is the latest raising or acknowledgement of each such alarm.
CREATE TABLE unlisted_alarms (
    site        text NOT NULL,
    topic       text NOT NULL,
    epoch       text NOT NULL,
    seq         bigint NOT NULL,
    received_at timestamptz NOT NULL DEFAULT now(),
    payload     jsonb NOT NULL,
    PRIMARY KEY (site, topic)
);

CREATE FUNCTION note_unlisted_alarm() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO girderwatch.unlisted_alarms AS u (site, topic, epoch, seq, payload)
    VALUES (NEW.site, NEW.topic, NEW.epoch, NEW.seq, NEW.payload)
    ON CONFLICT (site, topic) DO UPDATE
    SET epoch = excluded.epoch, seq = excluded.seq, received_at = now(), payload = excluded.payload
    WHERE excluded.epoch <> u.epoch OR excluded.seq > u.seq;
    RETURN NULL;
END $$;

CREATE TRIGGER note_unlisted_alarm AFTER INSERT ON events FOR EACH ROW
WHEN (NEW.topic LIKE 'alarms/%' AND (NEW.payload ->> 'change' = 'acknowledged'
      OR (NEW.payload ->> 'change' = 'raised' AND NEW.payload -> 'revision' IS NULL)))
EXECUTE FUNCTION note_unlisted_alarm();

-- Each detail's damage as its gateway last gave it on each UTC day. It outlasts the events.
CREATE TABLE damage_days (
    site   text NOT NULL,
    detail text NOT NULL,
    day    date NOT NULL,
    damage double precision NOT NULL,
    PRIMARY KEY (site, detail, day)
);

CREATE FUNCTION note_damage() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    -- A gateway whose clock is not set may give any date.
    INSERT INTO girderwatch.damage_days AS d
    VALUES (NEW.site, NEW.detail,
            (CASE WHEN NEW.time BETWEEN '2000-01-01' AND now() THEN NEW.time ELSE now() END AT TIME ZONE 'UTC')::date,
            (NEW.verdict ->> 'damage')::double precision)
    ON CONFLICT (site, detail, day) DO UPDATE SET damage = excluded.damage WHERE d.damage <> excluded.damage;
    RETURN NULL;
END $$;

CREATE TRIGGER note_damage AFTER INSERT OR UPDATE ON details FOR EACH ROW
WHEN (jsonb_typeof(NEW.verdict -> 'damage') = 'number')
EXECUTE FUNCTION note_damage();

-- A row for each bridge, with the verdict of its worst detail and in that order. One with no verdict counts as unknown.
-- Among those within limits, a silent one or one with an open alarm comes first.
CREATE VIEW bridges AS
SELECT s.site, coalesce(w.verdict ->> 'level', 'unknown') AS level, w.detail, w.verdict,
       greatest(0, cardinality(s.detail_ids) - coalesce(w.reported, 0))::integer AS unreported_details,
       jsonb_array_length(s.alarms) AS open_alarms, coalesce(a.unanswered, 0) AS unanswered_alarms,
       (ARRAY['critical', 'warning', 'info'])[a.worst] AS alarm_severity,
       q.site IS NOT NULL AS silent, s.online, s.heard_at,
       s.health ->> 'version' AS version, s.health -> 'storage' AS storage, s.health -> 'data' AS data,
       coalesce(c.waiting, 0) AS waiting_commands
FROM sites s
LEFT JOIN silent_sites q USING (site)
LEFT JOIN (SELECT site, count(*) AS waiting FROM commands WHERE state = 'waiting' AND expires > now() GROUP BY site) AS c
    USING (site)
LEFT JOIN (
    SELECT site, count(*) FILTER (WHERE NOT acknowledged) AS unanswered,
           min(array_position(ARRAY['critical', 'warning', 'info'], severity)) AS worst
    FROM open_alarms GROUP BY site
) AS a USING (site)
LEFT JOIN LATERAL (
    SELECT *, (verdict ->> 'damage')::double precision AS damage FROM (
        SELECT detail, verdict, level_rank, life_rank, count(*) OVER () AS reported
        FROM details d WHERE d.site = s.site AND (s.detail_ids IS NULL OR d.detail = ANY (s.detail_ids))
        ORDER BY level_rank, life_rank FETCH FIRST ROW WITH TIES
    ) AS equals
    ORDER BY damage DESC NULLS LAST, detail COLLATE "C" LIMIT 1
) AS w ON true
WHERE NOT s.retired
ORDER BY coalesce(w.level_rank, 2), w.verdict ->> 'level' = 'ok' AND q.site IS NULL AND a.site IS NULL,
         w.life_rank, w.damage DESC NULLS LAST, s.site COLLATE "C";
