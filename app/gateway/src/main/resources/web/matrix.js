// The rainflow matrix: cycles by range and mean, as a table whose shades repeat its numbers.
import { html } from './dom.js';
import { convert, number, roundStep, unit } from './format.js';
import { caption, empty } from './parts.js';

const MOST_ROWS = 14;
const MOST_COLUMNS = 7;
const SHADES = 4;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** At most so many bins of a round width over the values: their lower edges, and each value's bin. */
function bins(values, from, most, narrowest) {
  const high = Math.max(...values);
  const width = roundStep(Math.max((high - from) / (most - 1), narrowest));
  const first = Math.floor(from / width);
  const of = (value) => Math.floor(value / width) - first;
  return { width, of, edges: Array.from({ length: of(high) + 1 }, (_, i) => (first + i) * width) };
}

export function matrix(cells) {
  if (cells.length === 0) return empty('No cycle has been counted yet.');
  const ranges = cells.map((cell) => convert('stress', cell.range_mpa));
  const means = cells.map((cell) => convert('stress', cell.mean_mpa));
  const rows = bins(ranges, 0, MOST_ROWS, 0.01);
  const columns = bins(means, Math.min(...means), MOST_COLUMNS, rows.width / 2);
  const counts = rows.edges.map(() => columns.edges.map(() => 0));
  cells.forEach(({ cycles }, i) => (counts[rows.of(ranges[i])][columns.of(means[i])] += cycles));
  const most = Math.log1p(Math.max(...counts.flat()));
  const cell = (cycles) =>
    html('td', { class: `heat-${Math.ceil(SHADES * Math.log1p(cycles) / most)}` }, cycles > 0 && COMPACT.format(cycles));
  const lines = rows.edges.map((edge, i) =>
    html('tr', null, html('th', { scope: 'row' }, `${number(edge)}–${number(edge + rows.width)}`), counts[i].map(cell)));
  return [
    html('div', { class: 'scroll' }, html('table', { class: 'matrix', 'aria-label': 'Cycles by range and mean' },
      html('tbody', null, lines.reverse()),
      html('tfoot', null, html('tr', null, html('th', null, 'Mean from'),
        columns.edges.map((edge) => html('th', { scope: 'col' }, number(edge, 4))))))),
    caption(`Cycles by range (rows) and mean stress (columns) in ${unit('stress')}, dead load included.`),
  ];
}
