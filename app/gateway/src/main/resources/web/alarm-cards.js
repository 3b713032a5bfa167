// The alarms that are open, active or shelved, each with its buttons.
import { html } from './dom.js';
import { capital, inPageUnits, moment } from './format.js';
import { badge, detailLink, small } from './parts.js';

/** What happened, without the action: the worst that nobody has answered, or else the latest. */
export function whatHappened(alarm) {
  const { message } = alarm.unanswered ?? alarm;
  const text = alarm.action && message.endsWith(alarm.action) ? message.slice(0, -alarm.action.length).trim() : message;
  return inPageUnits(alarm.detail && !text.startsWith(alarm.detail) ? capital(text) : text);
}

export const howOften = ({ unanswered: { count, time } }) =>
  (count === 1 ? `Once, at ${moment(time)}` : `${count} times, the worst at ${moment(time)}`);

export const byWhom = ({ by, why }) => `by ${by}${why ? `: ${why}` : ''}`;

const button = (verb, alarm, site, primary) =>
  html('button', {
    type: 'button', class: primary && 'primary', [`data-${verb}`]: alarm.id, 'aria-label': `${capital(verb)} ${alarm.id}`,
    disabled: Boolean(site.stale?.all),
  }, capital(verb));

export const mayAnswer = (site) => site.acknowledging && !site.reader;

export const shelveButton = (alarm, site) => mayAnswer(site) && button(alarm.shelved_until ? 'unshelve' : 'shelve', alarm, site);

function buttons(alarm, site) {
  if (mayAnswer(site)) return [alarm.unanswered && button('acknowledge', alarm, site, true), shelveButton(alarm, site)];
  return site.acknowledging && [small('Your token can only read.'), html('button', { type: 'button', 'data-sign-in': true }, 'Sign in')];
}

function card(alarm, site) {
  const tone = alarm.unanswered?.severity ?? (alarm.active ? alarm.severity : 'plain');
  return html('article', { class: `alarm ${tone}` },
    html('div', { class: 'text' },
      html('p', { class: 'badges' },
        tone !== 'plain' && badge(tone),
        alarm.unanswered && badge(tone, alarm.active ? 'Not acknowledged' : 'Cleared, not acknowledged'),
        alarm.acknowledged && badge('plain', 'Acknowledged'),
        alarm.shelved_until && badge('plain', 'Shelved')),
      html('p', null, whatHappened(alarm)),
      tone !== 'plain' && alarm.action && html('p', null, html('strong', null, alarm.action)),
      small(
        alarm.id, alarm.detail && [' at ', detailLink(alarm.detail)],
        alarm.unanswered && ` · ${howOften(alarm)}`,
        alarm.active && !(Math.abs(new Date(alarm.since) - new Date(alarm.unanswered?.time)) < 1000) && ` · active since ${moment(alarm.since)}`,
        !alarm.clock_set && ' (clock not set)'),
      alarm.acknowledgement && small(`Acknowledged ${byWhom(alarm.acknowledgement)}`),
      alarm.shelved_until && small(`Shelved until ${moment(alarm.shelved_until)} `, alarm.shelving && byWhom(alarm.shelving))),
    html('div', { class: 'actions' }, buttons(alarm, site)));
}

export const alarmCards = (site, alarms) =>
  html('section', { class: 'alarms', 'aria-label': 'Alarms' }, alarms.map((alarm) => card(alarm, site)));
