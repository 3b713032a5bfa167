// The active alarms, and the history of every change.
import { alarmCards } from './alarm-cards.js';
import { html, patch } from './dom.js';
import { capital, inPageUnits, moment } from './format.js';
import { historyPanel } from './history-panel.js';
import { badge, empty, levelName, page, small, table } from './parts.js';

const COLUMNS = [
  ['Time', (alarm) => moment(alarm.time, alarm.clock_set), 'short'],
  ['Alarm', (alarm) => alarm.id, 'short'],
  ['Change', (alarm) => (alarm.change === 'raised' ? badge(alarm.severity, `${levelName(alarm.severity)} raised`) : capital(alarm.change))],
  ['Message', (alarm) => [inPageUnits(alarm.message), alarm.by && !['raised', 'cleared'].includes(alarm.change) && small(`By ${alarm.by}`, alarm.why ? `: ${alarm.why}` : null)], 'prose'],
];

export function alarmsPage() {
  const active = html('div');
  const history = historyPanel('History', 'alarms', [['Newest', 'newest'], ['Oldest', 'oldest']], (changes) =>
    (changes.length ? table('Alarm history', COLUMNS, changes, 'cards') : empty('No alarm has been raised.')));
  return {
    element: page(html('h1', null, 'Alarms'), active, history.element),
    update(site) {
      const none = site.stale?.all ? 'No alarm was active when the gateway was last heard.' : 'No alarm is active.';
      patch(active, site.alarms.length ? alarmCards(site, site.alarms) : html('p', { class: 'panel' }, none));
      history.renew();
    },
    restyle: history.draw,
  };
}
