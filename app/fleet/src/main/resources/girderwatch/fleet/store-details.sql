-- Ordered as health is: later, or more cycles, or the row's time lies in the future.
INSERT INTO details AS d (
    site, detail, time, cycles, damage, miner_outlook, miner_remaining_years,
    crack_depth_mm, crack_length_mm, crack_outlook, crack_remaining_years, payload, verdict, level_rank, life_rank)
SELECT DISTINCT ON (site, detail)
    site, detail, time, cycles, damage, miner_outlook, miner_remaining_years,
    crack_depth_mm, crack_length_mm, crack_outlook, crack_remaining_years, payload, verdict, level_rank, life_rank
FROM ROWS FROM (jsonb_to_recordset(?::jsonb) AS (
    site text, detail text, time timestamptz, cycles double precision, damage double precision,
    miner_outlook text, miner_remaining_years double precision, crack_depth_mm double precision,
    crack_length_mm double precision, crack_outlook text, crack_remaining_years double precision, payload jsonb,
    verdict jsonb, level_rank integer, life_rank double precision))
    WITH ORDINALITY
ORDER BY site, detail, ordinality DESC
ON CONFLICT (site, detail) DO UPDATE
SET time = excluded.time, cycles = excluded.cycles, damage = excluded.damage,
    miner_outlook = excluded.miner_outlook, miner_remaining_years = excluded.miner_remaining_years,
    crack_depth_mm = excluded.crack_depth_mm, crack_length_mm = excluded.crack_length_mm,
    crack_outlook = excluded.crack_outlook, crack_remaining_years = excluded.crack_remaining_years,
    payload = excluded.payload, verdict = excluded.verdict, level_rank = excluded.level_rank,
    life_rank = excluded.life_rank
WHERE excluded.time >= d.time OR excluded.cycles > d.cycles OR d.time > now() + interval '1 min';
