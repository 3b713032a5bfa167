// Whether what is shown is current. No time of day is compared: a replayed record's may lie anywhere.
import { duration } from './format.js';

const UNANSWERED_SECONDS = 6;
const SILENT_SECONDS = 10;

/** Why a source gives no current data, or null if it does. */
export function silence(overview, source) {
  const seconds = overview.silent_s[source.id];
  if (source.state === 'ended') return 'its record has ended';
  if (source.state === 'lost') return 'it is lost';
  if (source.state === 'waiting') return 'it has given no sample yet';
  return seconds > SILENT_SECONDS + 3 / source.rate_hz ? `it has given no sample for ${duration(seconds)}` : null;
}

/**
 * Null while all is current. Otherwise a word for the bar and a warning, with `all` set if no figure can be trusted.
 * `link` has the latest request's `problem`, and the `age` in seconds of the latest answer.
 */
export function staleness(overview, link) {
  if (link.problem?.status === 401) {
    return { all: true, word: 'Locked', title: 'The gateway needs a token.', text: 'Nothing is renewed without it.' };
  }
  if (link.problem || link.age > UNANSWERED_SECONDS) {
    const shown = overview ? `What you see is ${duration(Math.round(link.age))} old.` : 'Nothing is known of the bridge.';
    const cause = link.problem?.status ? ` It says: ${link.problem.message}.` : '';
    return { all: true, word: 'Offline', title: 'No connection to the gateway.', text: `${shown}${cause} Trying again…` };
  }
  if (overview?.stalled) {
    return { all: true, word: 'Stale', title: 'The monitor has stalled.', text: 'The figures are not being renewed.' };
  }
  const silent = (overview?.status.sources ?? []).filter((source) => silence(overview, source));
  if (silent.length === 0) return null;
  const causes = silent.slice(0, 2).map((source) => `Source ${source.id}: ${silence(overview, source)}.`);
  const rest = silent.length > 2 ? ` And ${silent.length - 2} more.` : '';
  return { all: false, word: 'Stale', title: 'No live data.', text: causes.join(' ') + rest };
}
