// Joins the gateway's verdicts and alarms for the pages. It judges no detail: levels, findings and order are the gateway's.
import { silence } from './freshness.js';

const LEVELS = ['critical', 'warning', 'unknown', 'info', 'ok'];

const byLevel = (a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level);
const worst = (things) => [...things].sort(byLevel)[0]?.level ?? 'ok';

export const hasTwoTips = (crack) => ['corner-at-hole', 'surface'].includes(crack.geometry);

/** The alarms that get a card: first those that wait for an answer, then the other active ones, then the shelved. */
function openAlarms({ alarms }) {
  const past = ({ unanswered }) => (!unanswered ? 'ok' : unanswered.severity === 'critical' ? 'warning' : 'info');
  const group = (alarm) => (alarm.shelved_until ? 2 : alarm.unanswered ? 0 : 1);
  const urgency = (alarm) => LEVELS.indexOf((alarm.unanswered ?? alarm).severity);
  return alarms.filter((alarm) => alarm.active || alarm.unanswered || alarm.shelved_until)
    .map((alarm) => ({ ...alarm, level: alarm.active ? alarm.severity : past(alarm) }))
    .sort((a, b) => group(a) - group(b) || urgency(a) - urgency(b) || b.active - a.active);
}

/** A verdict that the page can no longer renew may have got worse since, so it is not shown as within limits. */
function placed(detail, overview, outdated) {
  const { status } = overview;
  const { place, channels: ids = [] } = overview.places.find(({ id }) => id === detail.id) ?? {};
  const channels = status.channels.filter(({ id }) => ids.includes(id));
  const source = status.sources.find(({ traffic }) => traffic.details.some(({ id }) => id === detail.id));
  const current = !outdated && source != null && !silence(overview, source);
  const { level, findings } = detail.verdict;
  if (!outdated || level !== 'ok') return { ...detail, place, channels, current, level, findings };
  return { ...detail, place, channels, current, level: 'unknown', findings: [{ message: 'No live data.' }, ...findings] };
}

/** The overview as pages use it: the open alarms and the details worst first, and the level of the whole site. */
export function assess(overview, stale) {
  const { status } = overview;
  const alarms = openAlarms(status);
  const byId = new Map(status.details.map((detail) => [detail.id, detail]));
  const details = overview.worst_first.map((id) => placed(byId.get(id), overview, stale?.all));
  const blind = stale || details.length === 0 ? [{ level: 'unknown' }] : [];
  const active = alarms.filter((alarm) => alarm.active).length;
  return { ...overview, stale, alarms, active, details, level: worst([...alarms, ...details, ...blind]) };
}
