// The first view: a row for each bridge, in the order that the collector gives, with counts that filter and a search.
import { alarms, dataUsed, disk, isOutdated, lastHeard, reason, verdictBadge, version } from './bridge-facts.js';
import { html, patch } from './dom.js';
import { count, plural } from './format.js';
import { empty, icon, levelName, page, pairs, panel, small, table } from './parts.js';

/** Rows go in tables of so many, and the browser lays out only the tables that are in sight. */
const ROWS_IN_TABLE = 50;

const ofLevel = (level) => [levelName(level), level, (bridge) => bridge.level === level];
const FILTERS = [
  ['All', 'plain', () => true],
  ...['critical', 'warning', 'unknown', 'ok'].map(ofLevel),
  ['Open alarms', 'info', (bridge) => bridge.open_alarms > 0],
  ['Silent', 'critical', (bridge) => bridge.silent],
  ['Commands waiting', 'info', (bridge) => bridge.waiting_commands > 0],
];

/** They outlast a visit to a bridge. */
const kept = { filter: 0, words: '' };

const columns = (now) => [
  ['Bridge', ({ site }) => html('a', { href: `#/bridges/${encodeURIComponent(site)}` }, site), 'prose'],
  ['Verdict', (bridge) => [verdictBadge(bridge.level, isOutdated(bridge)), small(reason(bridge))], 'prose'],
  ['Life left', (bridge) => bridge.life_text ?? 'unknown'],
  ['Alarms', alarms],
  ['Last heard', (bridge) => lastHeard(bridge, now)],
  ['Version', version],
  ['Disk', disk],
  ['Data this month', (bridge) => dataUsed(bridge, now)],
];

/** Counts the verdicts. Its colour is that of the worst one, and is never green while anything is unheard or open. */
function summary(bridges) {
  const having = (test) => bridges.filter(test).length;
  const counted = ['critical', 'warning', 'unknown'].map((level) => [level, having((bridge) => bridge.level === level)]).filter(([, n]) => n);
  const [silent, open] = [having((bridge) => bridge.silent), bridges.reduce((sum, bridge) => sum + bridge.open_alarms, 0)];
  const level = counted[0]?.[0] ?? (bridges.length === 0 || bridges.some(isOutdated) ? 'unknown' : open ? 'info' : 'ok');
  const title = bridges.length === 0 ? 'No bridge has been heard yet'
    : counted.length ? counted.map(([name, n]) => `${count(n)} ${name}`).join(', ')
      : { unknown: 'Not every bridge is heard', info: 'There are open alarms', ok: 'Every bridge is within limits' }[level];
  return [title, html('section', { class: `verdict ${level}` }, icon(level),
    html('div', null, html('h1', null, title), html('p', null, `${plural(bridges.length, 'bridge')}, ${count(silent)} silent, with ${plural(open, 'open alarm')}.`)),
    pairs(null, [['Unanswered alarms', count(bridges.reduce((sum, bridge) => sum + bridge.unanswered_alarms, 0))],
      ['Commands waiting', count(bridges.reduce((sum, bridge) => sum + bridge.waiting_commands, 0))]]))];
}

export function bridgesPage() {
  const top = html('div');
  const counts = html('span', { class: 'counts', role: 'group', 'aria-label': 'Show bridges by condition' });
  const search = html('input', { type: 'search', placeholder: 'Bridge or version', 'aria-label': 'Find a bridge or version', value: kept.words });
  const list = html('div', { class: 'bridges' });
  let fleet = null;

  function draw() {
    const { bridges, time } = fleet;
    const words = kept.words.trim().toLowerCase();
    const shown = bridges.filter(FILTERS[kept.filter][2]).filter((bridge) => `${bridge.site} ${version(bridge)}`.toLowerCase().includes(words));
    patch(counts, FILTERS.map(([name, kind, test], i) => {
      const n = bridges.filter(test).length;
      return html('button', { type: 'button', class: kind, value: i, hidden: n === 0 && i !== kept.filter, 'aria-pressed': String(i === kept.filter) }, `${name} ${count(n)}`);
    }));
    const tables = [];
    for (let first = 0; first < shown.length; first += ROWS_IN_TABLE) {
      tables.push(table(`Bridges from number ${first + 1}`, columns(time), shown.slice(first, first + ROWS_IN_TABLE), 'cards'));
    }
    patch(list, tables.length ? tables : empty(bridges.length ? 'No bridge matches.' : 'A bridge appears here once its gateway has reached the broker.'));
  }

  search.addEventListener('input', () => {
    kept.words = search.value;
    draw();
  });
  counts.addEventListener('click', ({ target }) => {
    if (!target.matches('button')) return;
    kept.filter = Number(target.value);
    draw();
  });
  return {
    element: page(top, panel('Bridges, worst first', { aside: html('div', { class: 'controls' }, counts, search) }, list)),
    path: 'fleet',
    seconds: 3,
    update(answer) {
      fleet = answer;
      const [title, section] = summary(answer.bridges);
      document.title = `${title} · Fleet · Girderwatch`;
      patch(top, section);
      draw();
    },
  };
}
