// The first page: whether anything needs attention, and where.
import { alarmCards } from './alarm-cards.js';
import { Resource } from './api.js';
import { detailsPanel } from './details-panel.js';
import { html, patch } from './dom.js';
import { count, plural, quantity } from './format.js';
import { detailLink, icon, page, pairs, panel, progress } from './parts.js';
import { tracePanel } from './trace-panel.js';
import { trainTable } from './train-table.js';

const MAX_CARDS = 3;
const MAX_GAUGE_CARDS = 2;
const MAX_NAMED = 8;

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
  const [first] = worst;
  const finding = first.findings.find(({ code, level }) => level === first.level && !code?.startsWith('alarm_'));
  return html('p', { class: 'where' },
    detailLink(first.id), first.place && `, ${first.place}`, worst.length > 1 && ` and ${plural(worst.length - 1, 'more detail')}`,
    finding && worst.length === 1 ? `: ${finding.message}` : '.');
}

/** What to do first: what the most urgent open alarm asks, or else the verdict of the worst detail. */
function action({ alarms: [alarm], details: [detail], level }) {
  const urgent = alarm?.action && (alarm.level === level || alarm.unanswered?.severity === 'critical');
  const text = urgent ? alarm.action : detail?.level === level && level !== 'ok' && detail.verdict.action;
  return text ? html('p', null, html('strong', null, text)) : null;
}

/** The most urgent alarms, and always some of the gauges', since a gauge that is down hides any other. */
function cards(site) {
  const gauges = site.alarms.filter(({ id }) => /^(sensor|source)-/.test(id)).slice(0, MAX_GAUGE_CARDS);
  const shown = site.alarms.filter((alarm, i) => i < MAX_CARDS || gauges.includes(alarm));
  const rest = site.alarms.filter((alarm) => !shown.includes(alarm)).map(({ id }) => id);
  return [
    alarmCards(site, shown),
    html('p', null, rest.length > 0 && [
      html('a', { href: '#/alarms' }, plural(rest.length, 'more alarm')), `: ${rest.slice(0, MAX_NAMED).join(', ')}${rest.length > MAX_NAMED ? '…' : ''}`,
    ]),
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

export function overviewPage() {
  const details = detailsPanel();
  const top = page();
  const trace = tracePanel(true);
  const log = html('div');
  const below = page(trace.element, panel('Latest trains', { half: true, aside: html('a', { href: '#/trains' }, 'All trains') }, log));
  const drawTrains = () => patch(log, progress(trains), trains.value && trainTable(trains.value, true));
  const trains = new Resource(2, drawTrains);
  const worst = new Resource(60, () => {});

  return {
    element: page(top, details.element, below),
    update(site) {
      patch(top,
        html('section', { class: `verdict ${site.level}` },
          icon(site.level), html('div', null, html('h1', null, headline(site)), action(site), where(site)), totals(site)),
        cards(site));
      details.update(site);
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
