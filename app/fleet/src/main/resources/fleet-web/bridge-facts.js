// What is shown of one bridge, in its row and on its own page. Each gives a value, and perhaps a line beneath it.
import { count, duration, moment, number, plural } from './format.js';
import { badge, levelName, meter, small } from './parts.js';

const bytes = (size) => (size >= 1e9 ? `${number(size / 1e9)}\u00a0GB` : `${number(size / 1e6, size < 1e6 ? 1 : 3)}\u00a0MB`);

/** A verdict that is no longer renewed may have got worse since, so "within limits" is then put in the past and loses its colour. */
export const isOutdated = (bridge) => bridge.silent || bridge.unreported_details > 0;
export const tone = (level, outdated) => (outdated && level === 'ok' ? 'plain' : level);
export const verdictName = (level, outdated) => (outdated && level === 'ok' ? 'Was within limits' : levelName(level));
export const verdictBadge = (level, outdated) => badge(tone(level, outdated), verdictName(level, outdated));

export function reason({ detail, finding, unreported_details: missing }) {
  const said = !detail ? 'No detail has been reported.' : finding && `${detail}: ${finding}`;
  return [said, detail && missing > 0 && `${plural(missing, 'detail')} not yet reported.`].filter(Boolean).join(' ');
}

export function alarms({ open_alarms: open, unanswered_alarms: unanswered, alarm_severity: severity, waiting_commands: waiting }) {
  return [
    open ? badge(severity ?? 'unknown', `${count(open)} open`) : 'none',
    open > 0 && small(unanswered ? `${count(unanswered)} unanswered` : 'acknowledged'),
    waiting > 0 && small(`${plural(waiting, 'command')} waiting`),
  ];
}

export function lastHeard({ heard_at: heard, silent, online }, now) {
  const seconds = Math.max(0, (Date.parse(now) - Date.parse(heard)) / 1000);
  const ago = seconds < 60 ? 'just now' : seconds < 120 ? '1\u00a0min ago' : `${duration(seconds)} ago`;
  return silent ? [badge('critical', online === false ? 'Offline' : 'Silent'), small(ago)] : [ago];
}

export const heardAt = ({ heard_at: heard }) => small(moment(heard));

/** A gateway of release 0.2.0 does not give its version. */
export const version = (bridge) => [bridge.version ?? (bridge.storage ? '0.2.0 or older' : 'unknown')];

export function disk({ storage }) {
  if (storage?.ok === false) return [badge('critical', 'Not saving')];
  if (typeof storage?.free_bytes !== 'number') return ['unknown'];
  return storage.problem ? [badge('warning', `${bytes(storage.free_bytes)} free`)] : [`${bytes(storage.free_bytes)} free`];
}

export function dataUsed({ data }, now) {
  if (typeof data?.used_bytes !== 'number') return ['unknown'];
  const budget = typeof data.budget_bytes === 'number' && data.budget_bytes;
  const earlier = String(data.month) < now.slice(0, 7) && ` in ${data.month}`;
  return [bytes(data.used_bytes), (budget || earlier) && small(budget && `of ${bytes(budget)}`, earlier), budget && meter(data.used_bytes / budget)];
}
