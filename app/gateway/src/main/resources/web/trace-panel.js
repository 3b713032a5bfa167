// A detail's live stress.
import { Resource } from './api.js';
import { Chart, spanOf } from './chart.js';
import { html, patch } from './dom.js';
import { convert, stress, unit } from './format.js';
import { caption, choice, empty, panel, progress } from './parts.js';

const WINDOW_SECONDS = [60, 300];
const LEAST_SPAN_MPA = 10;

/** Each step gives its least and its greatest value, in the order of their trend, so that no peak is lost. */
function points(trace, seconds) {
  const step = trace.seconds_per_step;
  const steps = trace.min_mpa.length;
  const times = [];
  const values = [];
  for (let i = Math.max(0, steps - Math.round(seconds / step)); i < steps; i++) {
    const [low, high] = [trace.min_mpa[i], trace.max_mpa[i]];
    times.push((i + 0.5 - steps) * step, (i + 1 - steps) * step);
    values.push(...(values.at(-1) > (low + high) / 2 ? [high, low] : [low, high]));
  }
  return { times, values };
}

export function tracePanel(half) {
  const title = html('span');
  const chart = new Chart(half ? 190 : 230);
  const note = html('div');
  const trace = new Resource(0.2, draw);
  const span = choice('Time shown', ['1 min', '5 min'], 1, draw);
  let alarms = [];

  function draw() {
    const seconds = WINDOW_SECONDS[span.chosen];
    const { times, values } = trace.value ? points(trace.value, seconds) : { values: [] };
    const sound = values.filter((value) => value != null);
    if (sound.length === 0) {
      chart.show(null);
      patch(note, progress(trace) ?? empty('No sound sample in this time.'));
      return;
    }
    const summary = `Lowest ${stress(Math.min(...sound))}, highest ${stress(Math.max(...sound))}, dead load included.`;
    const shown = values.map((value) => convert('stress', value));
    const limits = alarms.map(({ alarm, limit, severity }) => ({ value: convert('stress', limit), label: alarm, level: severity }));
    chart.show({
      summary: `Live stress. ${summary}`,
      x: { label: 'Seconds before the latest sample', range: [-seconds, 0] },
      y: { label: unit('stress'), range: spanOf([...shown, ...limits.map(({ value }) => value)], convert('stress', LEAST_SPAN_MPA)) },
      series: [{ label: 'Stress', tone: 'accent', width: 1 }],
      data: [times, shown],
      limits,
    });
    patch(note, progress(trace), caption(summary, sound.length < values.length && ' Gaps are times with no sound sample.'));
  }

  return {
    element: panel(title, { half, aside: span.element }, chart.element, note),
    update(detail, limits) {
      alarms = limits.filter(({ watch }) => watch === 'stress');
      patch(title, detail.current ? 'Live stress' : 'Last recorded stress', half && ` at ${detail.id}`);
      trace.renew(`details/${encodeURIComponent(detail.id)}/trace`);
    },
    restyle: draw,
    close: () => chart.close(),
  };
}
