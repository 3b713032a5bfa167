// A panel that lists rows of a stored history, by order and days.
import { Resource } from './api.js';
import { dayRange, downloads, keep, kept } from './choices.js';
import { html, patch } from './dom.js';
import { caption, choice, empty, panel, progress } from './parts.js';

const LIMITS = [50, 200, 500];

/**
 * `orders` are [name for people, name in the API]; `rows` turns the answer into a table. Of the options, `controls` come
 * before the days, `view(query)` gives another [path, rows] in place of the list, or null, and `downloadable` adds downloads.
 */
export function historyPanel(title, path, orders, rows, { controls = [], view = () => null, downloadable } = {}) {
  const body = html('div');
  const range = dayRange('', ['From', 'To'], renew);
  const order = choice('Order', orders.map(([name]) => name), Math.max(0, orders.findIndex(([, name]) => name === kept('order'))), () => {
    keep('order', orders[order.chosen][1]);
    renew();
  });
  const list = new Resource(3, draw);
  const other = new Resource(30, draw);
  let step = Math.max(0, LIMITS.indexOf(Number(kept('limit'))));

  /** The resource that is shown, its path and its table. */
  function shown() {
    const query = new URLSearchParams(range.days() ? { days: range.days() } : {});
    const chosen = view(new URLSearchParams(query));
    if (chosen) return [other, ...chosen];
    query.set('order', orders[order.chosen][1]);
    query.set('limit', LIMITS[step]);
    return [list, `${path}?${query}`, rows];
  }

  function draw() {
    const [resource, asked, table] = shown();
    const value = resource === list || resource.answers(asked) ? resource.value : null;
    order.element.hidden = resource !== list;
    patch(body,
      html('div', null, progress({ value, problem: resource.problem })),
      value && (range.days() && value.length === 0 ? empty('Nothing in these days.') : table(value)),
      resource === list && value?.length === LIMITS[step] && (step + 1 < LIMITS.length
        ? html('button', { type: 'button', class: 'more' }, 'Show more')
        : caption(`At most ${LIMITS[step]} are shown. Choose other days, or use “girderwatch export”.`)));
  }

  function renew() {
    const [resource, asked] = shown();
    resource.renew(asked);
  }

  body.addEventListener('click', ({ target }) => {
    if (!target.matches('.more')) return;
    step = Math.min(step + 1, LIMITS.length - 1);
    keep('limit', LIMITS[step]);
    renew();
  });
  const aside = html('div', { class: 'controls' }, controls, range.elements, order.element, downloadable && downloads(() => shown()[1]));
  return {
    element: panel(title, { aside }, body),
    renew() {
      renew();
      draw();
    },
    draw,
  };
}
