// A chart of one detail's damage over time: its total day by day, or what the latest trains have added.
import { Resource } from './api.js';
import { Chart, spanOf } from './chart.js';
import { html, patch } from './dom.js';
import { caption, choice, empty, panel, progress } from './parts.js';

const DAY = 86_400;
const seconds = (time) => Date.parse(time) / 1000;

function figure(label, times, values, days) {
  const margin = days ? DAY / 2 : Math.max(30, (times.at(-1) - times[0]) / 50);
  return {
    summary: `${label} over time`,
    x: { time: true, days, range: [times[0] - margin, times.at(-1) + margin] },
    y: { label, range: spanOf(values) },
    series: [{ label, tone: 'accent', dots: times.length < 60 }],
    data: [times, values],
  };
}

const byDay = ({ days }) => days.length > 0 && figure('Damage', days.map(({ day }) => seconds(day)), days.map(({ damage }) => damage), true);

function byTrain({ trains }) {
  let sum = 0;
  return trains.length > 0 && figure('Damage added', trains.map(({ time }) => seconds(time)), trains.map(({ damage }) => (sum += damage)), false);
}

const KINDS = [
  ['By day', byDay, 'The total that the gateway last gave on each UTC day, with prior and estimated damage.'],
  ['Latest trains', byTrain, 'The sum over the latest 200 trains at most, as each was first measured.'],
];

export function damageHistory(bridgePath) {
  const select = html('select', { 'aria-label': 'Detail' });
  const controls = html('div', { class: 'controls' }, select);
  const [note, chart] = [html('div'), new Chart(240)];
  const history = new Resource(10, draw);
  const element = panel('Damage over time', { aside: controls }, chart.element, note);
  let kind = null;

  function draw() {
    // A bridge that is new to the fleet has too few days to make a line.
    if (history.value && !kind) {
      kind = choice('Period', KINDS.map(([name]) => name), history.value.days.length < 3 ? 1 : 0, draw);
      controls.append(kind.element);
    }
    const [, figureOf, words] = KINDS[kind?.chosen ?? 0];
    const shown = history.value && figureOf(history.value);
    chart.show(shown || null);
    patch(note, progress(history), history.value && (shown ? caption(words) : empty('Nothing has been collected yet.')));
  }

  function renew() {
    history.renew(`${bridgePath}/damage/${encodeURIComponent(select.value)}`);
    draw();
  }

  select.addEventListener('change', renew);
  return {
    element,
    close: () => chart.close(),
    /** Takes the details that have a damage figure, worst first. */
    update(ids) {
      element.hidden = ids.length === 0;
      if (element.hidden) return;
      const chosen = ids.includes(select.value) ? select.value : ids[0];
      patch(select, [...ids].sort().map((id) => html('option', { value: id }, id)));
      select.value = chosen;
      renew();
    },
    choose(id) {
      if (![...select.options].some(({ value }) => value === id)) return;
      select.value = id;
      renew();
      element.scrollIntoView({ block: 'center' });
    },
  };
}
