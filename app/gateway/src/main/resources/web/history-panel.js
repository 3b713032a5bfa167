// A panel that lists rows of a stored history, by order and date.
import { Resource } from './api.js';
import { html, patch } from './dom.js';
import { caption, choice, empty, panel, progress } from './parts.js';

const LIMITS = [50, 200, 500];

/** `orders` are [name for people, name in the API]; `rows` turns the answer into a table. */
export function historyPanel(title, path, orders, rows) {
  const body = html('div');
  const until = html('input', { type: 'date', max: '9999-12-31' });
  const order = choice('Order', orders.map(([name]) => name), 0, renew);
  const history = new Resource(3, draw);
  let step = 0;

  function draw() {
    const full = history.value?.length === LIMITS[step];
    patch(body,
      html('div', null, progress(history)),
      history.value && (until.value && history.value.length === 0 ? empty('Nothing up to this date.') : rows(history.value)),
      full && (step + 1 < LIMITS.length
        ? html('button', { type: 'button', class: 'more' }, 'Show more')
        : caption(`At most ${LIMITS[step]} are shown. Choose a date for others, or use “girderwatch export”.`)));
  }

  function renew() {
    const query = new URLSearchParams({ order: orders[order.chosen][1], limit: LIMITS[step] });
    if (until.value) query.set('to', new Date(`${until.value}T24:00`).toISOString());
    history.renew(`${path}?${query}`);
  }

  until.addEventListener('change', renew);
  body.addEventListener('click', ({ target }) => {
    if (!target.matches('.more')) return;
    step = Math.min(step + 1, LIMITS.length - 1);
    renew();
  });
  const aside = html('div', { class: 'controls' }, html('label', null, 'Up to', until), order.element);
  return { element: panel(title, { aside }, body), renew, draw };
}
