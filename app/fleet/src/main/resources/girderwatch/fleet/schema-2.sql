-- Each detail's verdict as its gateway gave it, with the two numbers by which verdicts are ranked. The collector fills
-- them in for the rows that are already here.
ALTER TABLE details
    ADD COLUMN verdict    jsonb,
    ADD COLUMN level_rank integer,
    ADD COLUMN life_rank  double precision;

CREATE OR REPLACE VIEW worst_details AS
SELECT site, detail, verdict ->> 'outlook' AS outlook,
       (verdict ->> 'remaining_years')::double precision AS remaining_years,
       damage, crack_depth_mm, crack_length_mm, d.time,
       verdict ->> 'level' AS level, verdict -> 'at_most' = 'true' AS at_most, verdict ->> 'governed_by' AS governed_by,
       (verdict ->> 'damage')::double precision AS total_damage, verdict ->> 'action' AS action, verdict
FROM details d LEFT JOIN sites s USING (site)
WHERE s.retired IS NOT TRUE AND (s.detail_ids IS NULL OR d.detail = ANY (s.detail_ids))
ORDER BY level_rank, life_rank, total_damage DESC NULLS LAST, site, detail COLLATE "C";
