// Judges what needs attention. A detail is within limits only if nothing about it is unknown.
import { life, words } from './format.js';
import { silence } from './freshness.js';

const LEVELS = ['critical', 'warning', 'unknown', 'info', 'ok'];
const SHORT_LIFE_YEARS = 5;
const URGENT_LIFE_YEARS = 1;

const byLevel = (a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level);
const worst = (things) => [...things].sort(byLevel)[0]?.level ?? 'ok';
const finding = (level, text) => ({ level, text });

export const hasTwoTips = (crack) => ['corner-at-hole', 'surface'].includes(crack.geometry);
export const totalDamage = (miner) => (miner?.damage == null ? null : miner.damage + (miner.estimated_damage ?? 0));

/** Whichever of a detail's `miner` and `crack` ends first. An unknown life comes before an unlimited one. */
export function governing(detail) {
  return [detail.crack, detail.miner].filter(Boolean).sort((a, b) => horizon(a) - horizon(b))[0] ?? null;
}

const horizon = (part) => (part?.outlook === 'finite' ? part.remaining_years : part?.outlook === 'unlimited' ? 2e300 : 1e300);

/** Whether the latest visit that found or mended anything found a crack. */
function crackFound(detail) {
  const visits = detail.inspections.filter((visit) => visit.finding !== 'nothing');
  return visits.sort((a, b) => new Date(a.time) - new Date(b.time)).at(-1)?.finding === 'crack';
}

function* fatigueFindings(detail) {
  const first = governing(detail);
  if (!first) yield finding('unknown', 'no curve or crack to assess');
  else if (horizon(first) <= 0 || totalDamage(detail.miner) >= 1) yield finding('critical', 'life used up');
  else if (horizon(first) < URGENT_LIFE_YEARS && !detail.basis.provisional) yield finding('critical', `${life(first)} of life left`);
  else if (horizon(first) < SHORT_LIFE_YEARS) yield finding('warning', `${life(first)} of life left`);
  if (crackFound(detail)) yield finding('warning', 'crack found');
  if (detail.crack?.next_inspection?.due_in_years <= 0) yield finding('warning', 'inspection overdue');
  if ([detail.miner, detail.crack].some((part) => part?.outlook === 'unknown')) yield finding('unknown', 'life not known');
  if (detail.miner && !detail.basis.history_entered) yield finding('unknown', 'earlier damage not entered');
}

/** The alarms that are active, and then those that have cleared unseen, such as an overload in the night. */
function openAlarms({ alarms }) {
  const past = (alarm) => (alarm.severity === 'critical' ? 'warning' : 'info');
  return alarms.filter((alarm) => alarm.active || (alarm.since && !alarm.acknowledged))
    .map((alarm) => ({ ...alarm, level: alarm.active ? alarm.severity : past(alarm) }))
    .sort((a, b) => b.active - a.active || byLevel(a, b) || a.acknowledged - b.acknowledged);
}

function assessDetail(detail, overview, alarms, outdated) {
  const { status } = overview;
  const { place, channels: ids = [] } = overview.places.find(({ id }) => id === detail.id) ?? {};
  const channels = status.channels.filter(({ id }) => ids.includes(id));
  const source = status.sources.find(({ traffic }) => traffic.details.some(({ id }) => id === detail.id));
  const current = !outdated && source != null && !silence(overview, source);
  const faulty = channels.filter(({ health }) => health !== 'ok');
  const findings = [
    ...alarms.filter((alarm) => alarm.detail === detail.id)
      .map((alarm) => finding(alarm.level, `${alarm.active ? '' : 'past '}alarm ${alarm.id}`)),
    ...(current ? faulty.map(({ id, health }) => finding('unknown', `gauge ${id} ${words(health)}`)) : [finding('unknown', 'no live data')]),
    ...fatigueFindings(detail),
  ].sort(byLevel);
  return { ...detail, place, channels, current, findings, level: worst(findings) };
}

/** The overview as pages use it: the open alarms and the details worst first, and the level of the whole site. */
export function assess(overview, stale) {
  const { status } = overview;
  const alarms = openAlarms(status);
  const details = status.details.map((detail) => assessDetail(detail, overview, alarms, stale?.all))
    .sort((a, b) => byLevel(a, b) || horizon(governing(a)) - horizon(governing(b))
      || totalDamage(b.miner) - totalDamage(a.miner));
  const blind = stale || details.length === 0 ? [{ level: 'unknown' }] : [];
  const active = alarms.filter((alarm) => alarm.active).length;
  return { ...overview, stale, alarms, active, details, level: worst([...alarms, ...details, ...blind]) };
}
