-- Locks the streams of the given events until the commit, so that the next statement sees every number that another
-- collector has stored. Rows are taken in key order, so that two collectors do not deadlock.
INSERT INTO streams AS s (site, epoch)
SELECT DISTINCT site, epoch FROM jsonb_to_recordset(?::jsonb) AS given (site text, epoch text)
ORDER BY site, epoch
ON CONFLICT (site, epoch) DO UPDATE SET first_train = s.first_train WHERE false;
