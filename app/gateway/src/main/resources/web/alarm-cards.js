// The alarms that are active or have cleared unseen, each with its button.
import { html } from './dom.js';
import { capital, inPageUnits, moment } from './format.js';
import { badge, detailLink, small } from './parts.js';

function answer(alarm, site) {
  if (alarm.acknowledged) return badge('plain', 'Acknowledged');
  if (!site.acknowledging) return small('Not acknowledged');
  return html('button', { type: 'button', 'data-acknowledge': alarm.id, 'aria-label': `Acknowledge ${alarm.id}` }, 'Acknowledge');
}

const card = (alarm, site) =>
  html('article', { class: `alarm ${alarm.active ? alarm.severity : 'plain'}` },
    html('span', null, alarm.active ? badge(alarm.severity) : badge('plain', 'Cleared')),
    html('div', { class: 'text' },
      html('p', null, inPageUnits(alarm.detail && !alarm.message.startsWith(alarm.detail) ? capital(alarm.message) : alarm.message)),
      small(
        alarm.id, alarm.detail && [' at ', detailLink(alarm.detail)],
        ' · ', html('span', { class: 'short' }, alarm.active ? 'since ' : `${alarm.severity}, cleared `, moment(alarm.since)),
        !alarm.clock_set && ' (clock not set)',
        alarm.shelved_until && ` · shelved until ${moment(alarm.shelved_until)}`,
        alarm.by && ` · by ${alarm.by}`, alarm.why ? `: ${alarm.why}` : null)),
    answer(alarm, site));

export const alarmCards = (site, alarms) =>
  html('section', { class: 'alarms', 'aria-label': 'Alarms' }, alarms.map((alarm) => card(alarm, site)));
