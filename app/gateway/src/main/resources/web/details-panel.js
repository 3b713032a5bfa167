// The overview's list of details, worst first, with counts by condition, a search and, on a phone, a fold.
import { KEY_FIGURES, reasons } from './detail-figures.js';
import { html, patch } from './dom.js';
import { capital } from './format.js';
import { badge, detailLink, empty, levelName, panel, small, table } from './parts.js';

const LEVELS = ['critical', 'warning', 'unknown', 'ok'];

/** A longer list gets the controls, and on a phone shows only so many until it is unfolded. parts.css has the same number. */
const SHORT_LIST = 5;

const COLUMNS = [
  ['Detail', (detail) => [detailLink(detail.id), detail.place && small(capital(detail.place))], 'prose'],
  ['Condition', (detail) => [badge(detail.level), detail.findings.length > 0 && small(reasons(detail))], 'prose'],
  ...KEY_FIGURES,
];

export function detailsPanel() {
  const counts = html('span', { class: 'counts', role: 'group', 'aria-label': 'Show details by condition' });
  const search = html('input', { type: 'search', placeholder: 'Find a detail or place', 'aria-label': 'Find a detail or place' });
  const controls = html('div', { class: 'controls' }, counts, search);
  const list = html('div');
  let details = [];
  let level = '';
  let folded = true;

  function draw() {
    const having = (wanted) => details.filter((detail) => !wanted || detail.level === wanted);
    const words = search.value.trim().toLowerCase();
    const shown = having(level).filter(({ id, place }) => `${id} ${place ?? ''}`.toLowerCase().includes(words));
    const long = details.length > SHORT_LIST;
    controls.hidden = !long;
    patch(counts, ['', ...LEVELS].filter((each) => each === level || having(each).length > 0).map((each) =>
      html('button', { type: 'button', class: each || 'plain', value: each, 'aria-pressed': String(each === level) },
        `${each ? levelName(each) : 'All'} ${having(each).length}`)));
    patch(list,
      shown.length
        ? table('Details', COLUMNS, shown, `cards details${long ? ' brief' : ''}${folded ? ' folded' : ''}`)
        : empty(details.length ? 'No detail matches.' : 'The configuration has no details.'),
      shown.length > SHORT_LIST && html('button', { type: 'button', class: 'more unfold', 'aria-expanded': String(!folded) },
        folded ? `Show all ${shown.length}` : 'Show fewer'));
  }

  const element = panel('Details, worst first', { aside: controls }, list);
  search.addEventListener('input', draw);
  element.addEventListener('click', ({ target }) => {
    if (target.matches('.counts button')) level = target.value;
    else if (target.matches('.unfold')) folded = !folded;
    else return;
    draw();
  });
  return {
    element,
    update(site) {
      ({ details } = site);
      draw();
    },
  };
}
