// The open, active and shelved alarms, the others, and the history of every change.
import { alarmCards, mayAnswer, shelveButton, whatHappened } from './alarm-cards.js';
import { html, patch } from './dom.js';
import { capital, inPageUnits, moment } from './format.js';
import { historyPanel } from './history-panel.js';
import { badge, empty, levelName, page, small, table } from './parts.js';

const told = (alarm) => alarm.told.map(({ route, to, time }) => small(`Told ${route} (${to}) at ${moment(time)}`));

/** An alarm can be shelved before it is raised, as for a load test. */
const quietRow = (alarm, site) => html('li', null, html('span', null, alarm.id, small(whatHappened(alarm))), shelveButton(alarm, site));

const COLUMNS = [
  ['Time', (alarm) => moment(alarm.time, alarm.clock_set), 'short'],
  ['Alarm', (alarm) => alarm.id, 'short'],
  ['Change', (alarm) => (alarm.change === 'raised' ? badge(alarm.severity, `${levelName(alarm.severity)} raised`) : capital(alarm.change))],
  ['Message', (alarm) => [inPageUnits(alarm.message), alarm.by && !['raised', 'cleared'].includes(alarm.change) && small(`By ${alarm.by}`, alarm.why ? `: ${alarm.why}` : null), told(alarm)], 'prose'],
];

export function alarmsPage() {
  const active = html('div');
  const quiet = html('ul', { class: 'quiet' });
  const others = html('details', { class: 'panel' }, html('summary', null, 'Shelve another alarm'), quiet);
  const history = historyPanel('History', 'alarms', [['Newest', 'newest'], ['Oldest', 'oldest']], (changes) =>
    (changes.length ? table('Alarm history', COLUMNS, changes, 'cards') : empty('No alarm has been raised.')));
  return {
    element: page(html('h1', null, 'Alarms'), active, others, history.element),
    update(site) {
      const none = site.stale?.all ? 'No alarm was active when the gateway was last heard.' : 'No alarm is active.';
      patch(active, site.alarms.length ? alarmCards(site, site.alarms) : html('p', { class: 'panel' }, none));
      const rest = site.status.alarms.filter(({ id }) => !site.alarms.some((shown) => shown.id === id));
      others.hidden = !mayAnswer(site) || rest.length === 0;
      patch(quiet, rest.map((alarm) => quietRow(alarm, site)));
      history.renew();
    },
    restyle: history.draw,
  };
}
