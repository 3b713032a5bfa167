// The first page: whether anything needs attention, and where.
import { alarmCards } from './alarm-cards.js';
import { Resource } from './api.js';
import { KEY_FIGURES, reasons } from './detail-figures.js';
import { html, patch } from './dom.js';
import { capital, count, plural, quantity } from './format.js';
import { badge, detailLink, empty, icon, page, pairs, panel, progress, small, table } from './parts.js';
import { tracePanel } from './trace-panel.js';
import { trainTable } from './train-table.js';

const MOST_PLACES = 2;
const MOST_ALARMS = 5;

const HEADLINES = {
  critical: 'Needs attention now',
  warning: 'Needs attention',
  unknown: 'Not everything is known',
  info: 'There is a notice to read',
  ok: 'Nothing needs attention',
};

export const headline = (site) => HEADLINES[site.level];

function where(site) {
  if (site.details.length === 0) return html('p', null, 'No detail is being monitored, so nothing is known of this bridge.');
  if (site.level === 'ok') return html('p', null, 'No alarm is active, and every detail is within its limits.');
  const worst = site.details.filter(({ level }) => level === site.level);
  if (worst.length === 0) return html('p', null, site.alarms.some(({ level }) => level === site.level) ? 'See the alarms below.' : site.stale.title);
  return [
    worst.slice(0, MOST_PLACES).map((detail) =>
      html('p', null, detailLink(detail.id), detail.place && `, ${detail.place}`, `: ${detail.findings[0].message}`)),
    worst.length > MOST_PLACES && html('p', null, `And ${plural(worst.length - MOST_PLACES, 'more detail')}.`),
  ];
}

function totals({ status, active, stale }) {
  const sum = (key) => status.sources.reduce((total, { traffic }) => total + traffic[key], 0);
  const sound = status.channels.filter(({ health }) => health === 'ok').length;
  return pairs(null, [
    ['Active alarms', stale?.all ? 'unknown' : count(active)],
    ['Sound gauges', stale ? 'unknown' : `${sound} of ${status.channels.length}`],
    status.sources.length === 1 && ['Trains', count(sum('count'))],
    status.sources.length === 1 && sum('weighed') > 0 && ['Weighed', quantity('mass', sum('gross_tonnes'))],
  ]);
}

const COLUMNS = [
  ['Detail', (detail) => [detailLink(detail.id), detail.place && small(capital(detail.place))], 'prose'],
  ['Condition', (detail) => [badge(detail.level), detail.findings.length > 0 && small(reasons(detail))], 'prose'],
  ...KEY_FIGURES,
];

export function overviewPage() {
  const top = page();
  const trace = tracePanel(true);
  const log = html('div');
  const below = page(trace.element, panel('Latest trains', { half: true, aside: html('a', { href: '#/trains' }, 'All trains') }, log));
  const drawTrains = () => patch(log, progress(trains), trains.value && trainTable(trains.value, true));
  const trains = new Resource(2, drawTrains);
  const worst = new Resource(60, () => {});

  return {
    element: page(top, below),
    update(site) {
      const more = site.alarms.length - MOST_ALARMS;
      patch(top,
        html('section', { class: `verdict ${site.level}` },
          icon(site.level), html('div', null, html('h1', null, headline(site)), where(site)), totals(site)),
        alarmCards(site, site.alarms.slice(0, MOST_ALARMS)),
        html('p', null, more > 0 && html('a', { href: '#/alarms' }, plural(more, 'more alarm'))),
        panel('Details, worst first', {}, site.details.length
          ? table('Details', COLUMNS, site.details, 'cards details')
          : empty('The configuration has no details.')));
      const [first] = site.details;
      below.hidden = !first;
      if (!first) return;
      worst.renew(`details/${encodeURIComponent(first.id)}`);
      trace.update(first, worst.value?.detail.id === first.id ? worst.value.limits : []);
      trains.renew('trains?limit=6');
    },
    restyle() {
      trace.restyle();
      drawTrains();
    },
    close: trace.close,
  };
}
