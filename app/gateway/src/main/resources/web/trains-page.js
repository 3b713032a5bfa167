// The train log.
import { html } from './dom.js';
import { historyPanel } from './history-panel.js';
import { page } from './parts.js';
import { trainTable } from './train-table.js';

export function trainsPage() {
  const orders = [['Newest', 'newest'], ['Most damaging', 'worst']];
  const log = historyPanel('Log', 'trains', orders, (trains) => trainTable(trains, false));
  return { element: page(html('h1', null, 'Trains'), log.element), update: log.renew, restyle: log.draw };
}
