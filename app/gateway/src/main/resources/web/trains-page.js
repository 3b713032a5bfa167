// The train log, train by train or summed.
import { bound, select } from './choices.js';
import { html } from './dom.js';
import { unitSystem } from './format.js';
import { historyPanel } from './history-panel.js';
import { page } from './parts.js';
import { groupTable, trainTable } from './train-table.js';

const GROUPS = [['Each train', ''], ...['day', 'week', 'month', 'speed', 'direction', 'track'].map((key) => [`By ${key}`, key])];

export function trainsPage() {
  const orders = [['Newest', 'newest'], ['Most damaging', 'worst']];
  const by = select('by', GROUPS, () => log.renew());
  const number = bound('number', html('input', { type: 'number', min: 1, class: 'narrow' }), () => log.renew());
  const list = (trains) => trainTable(trains, false);

  function view(query) {
    number.disabled = Boolean(by.value);
    if (by.value) query.set('by', by.value);
    else if (number.value) query.set('number', number.value);
    else return null;
    return by.value ? [`traffic?${query}&units=${unitSystem()}`, (groups) => groupTable(by.value, groups)] : [`trains?${query}`, list];
  }

  const controls = [html('label', null, 'Show', by), html('label', null, 'Train', number)];
  const log = historyPanel('Log', 'trains', orders, list, { controls, view, downloadable: true });
  return { element: page(html('h1', null, 'Trains'), log.element), update: log.renew, restyle: log.renew };
}
