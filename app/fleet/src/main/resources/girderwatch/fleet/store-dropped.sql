INSERT INTO streams AS s (site, epoch, dropped)
SELECT site, epoch, range_agg(int8range(first_seq, last_seq, '[]'))
FROM jsonb_to_recordset(?::jsonb) AS given (site text, epoch text, first_seq bigint, last_seq bigint)
GROUP BY site, epoch ORDER BY site, epoch
ON CONFLICT (site, epoch) DO UPDATE SET dropped = s.dropped + excluded.dropped;
