-- Gives the runs of numbers to ask for now, and notes when to ask again: after 15 s, then at waits that grow fourfold up
-- to a day, twelve times in all. A run is known by its first number, so one that is still filling up is never asked for.
WITH able AS (
    -- The gateways that can send again say in their health how far the broker has confirmed their events.
    SELECT site, online, health #>> '{delivered,epoch}' AS epoch,
           substring(health #>> '{delivered,first_seq}' FROM '^\d{1,15}$')::bigint AS first_seq,
           substring(health #>> '{delivered,last_seq}' FROM '^\d{1,15}$')::bigint AS last_seq
    FROM sites WHERE NOT retired AND jsonb_typeof(health -> 'delivered') = 'object'
), runs AS (
    -- Of the time before a site was first collected, only the last 1,000 numbers are fetched.
    SELECT site, CASE WHEN cause = 'lost' THEN first_seq ELSE greatest(first_seq, last_seq - 999) END AS first_seq, last_seq
    FROM gaps g
    WHERE cause = 'lost' OR (cause = 'earlier' AND last_seq + 1000 > (
        SELECT coalesce(max(upper(received)), 0) FROM streams WHERE site = g.site))
    UNION ALL
    -- No later event shows that the newest ones are missing.
    SELECT site, greatest(coalesce(upper(received), greatest(first_seq, last_seq - 999)), upper(dropped)), last_seq
    FROM able LEFT JOIN streams USING (site, epoch)
), missing AS (
    SELECT site, runs.first_seq, max(runs.last_seq) AS last_seq, bool_or(online IS NOT FALSE) AS online
    FROM runs JOIN able USING (site) WHERE runs.first_seq <= runs.last_seq GROUP BY 1, 2
), filled AS (
    DELETE FROM resend_requests r WHERE NOT EXISTS (SELECT FROM missing WHERE (site, first_seq) = (r.site, r.first_seq))
), noticed AS (
    INSERT INTO resend_requests (site, first_seq, due_at)
    SELECT site, first_seq, now() + interval '3 s' FROM missing
    ON CONFLICT DO NOTHING
), chosen AS (
    SELECT site, first_seq, last_seq FROM missing JOIN resend_requests USING (site, first_seq)
    WHERE online AND due_at <= now() AND attempts < 12
    ORDER BY due_at LIMIT ?
)
UPDATE resend_requests r
SET attempts = attempts + 1, due_at = now() + least(interval '15 s' * power(4, attempts), interval '1 day')
FROM chosen WHERE (r.site, r.first_seq) = (chosen.site, chosen.first_seq)
RETURNING r.site, r.first_seq, chosen.last_seq;
