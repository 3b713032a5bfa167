// One train: its figures, its waveform and what it did to each detail.
import { Resource } from './api.js';
import { carsPanel } from './cars-panel.js';
import { Chart, spanOf } from './chart.js';
import { downloads } from './choices.js';
import { html, patch } from './dom.js';
import { capital, convert, length, moment, number, quantity, stress, unit } from './format.js';
import { caption, detailLink, empty, page, pairs, panel, progress, small, table } from './parts.js';
import { SampleZoom } from './sample-zoom.js';
import { direction, timeOnSpan } from './train-table.js';

const EFFECTS = [
  ['Detail', ({ id }) => detailLink(id)],
  ['Damage', ({ damage }) => number(damage), 'number'],
  ['Largest range', (effect) => stress(effect.max_range_mpa), 'number'],
  ['Peak stress', (effect) => stress(effect.peak_mpa), 'number'],
  ['Cycles', ({ cycles }) => number(cycles, 5), 'number'],
  ['Crack growth', (effect) => (effect.length_growth_mm == null ? '–' : length(Math.max(effect.depth_growth_mm, effect.length_growth_mm))), 'number'],
];

const figures = (train) => pairs('tiles', [
  ['Speed', quantity('speed', train.speed_kmh), train.direction != null && small(direction(train))],
  ['Weight', quantity('mass', train.gross_tonnes), train.track != null && small(`track ${train.track}`)],
  ['Axles', number(train.axles?.count)],
  ['Vehicles', number(train.cars?.count)],
  ['Impact factor', number(train.impact_factor), train.code_impact_factor != null && small(`code: ${number(train.code_impact_factor)}`)],
  ['On the span', timeOnSpan(train)],
]);

function figure(waveform, channel) {
  const values = waveform.channels[channel].map((mpa) => convert('stress', mpa));
  const times = values.map((_, i) => i * waveform.seconds_per_point);
  return {
    summary: `Live stress at ${channel} under this train.`,
    x: { label: 'Seconds', range: [0, times.at(-1)] },
    y: { label: unit('stress'), range: spanOf(values) },
    series: [{ label: channel, tone: 'accent', width: 1 }],
    data: [times, values],
  };
}

/** The gauge with the greatest stress comes first. */
function gauges({ channels }) {
  const peak = (id) => Math.max(...channels[id].map(Math.abs));
  return Object.keys(channels).map((id) => [id, peak(id)]).sort((a, b) => b[1] - a[1]).map(([id]) => id);
}

export function trainPage(seq) {
  const top = page();
  const zoom = new SampleZoom(seq, () => draw());
  const chart = new Chart(300, (from, to) => zoom.show(from, to));
  const gauge = html('select');
  const aside = html('div', { class: 'controls' }, html('label', null, 'Gauge', gauge), downloads(() => `waveform?seq=${encodeURIComponent(seq)}`));
  const note = html('div');
  const effects = html('div');
  const cars = carsPanel(encodeURIComponent(seq));
  const saving = html('div', { class: 'controls' }, downloads(() => `trains?seq=${encodeURIComponent(seq)}`));
  const rest = page(panel('Waveform', { aside }, chart.element, zoom.element, note), panel('At each detail', { aside: saving }, effects), cars.element);
  const resource = new Resource(Infinity, draw);

  function draw() {
    const train = resource.value;
    rest.hidden = !train;
    cars.draw(train);
    if (!train) return patch(top, progress(resource));
    patch(top,
      html('div', null, html('h1', null, `Train ${train.number}`), small(`seq ${train.seq} · ${moment(train.start, train.clock_set)} · day ${train.day} · source ${train.source}`)),
      html('section', { class: 'panel', 'aria-label': 'Key figures' }, figures(train), train.note && caption(capital(train.note))));
    patch(gauge, (train.waveform ? gauges(train.waveform) : train.archived_channels).map((id) => html('option', null, id)));
    aside.hidden = !gauge.value;
    zoom.follow(train.archived_channels.includes(gauge.value) ? gauge.value : null);
    chart.show(zoom.figure() ?? (train.waveform && gauge.value ? figure(train.waveform, gauge.value) : null));
    patch(note, gauge.value
      ? caption(`Live stress at the gauge, without dead load. ${zoom.words() ?? 'Every peak is kept.'}`)
      : empty('The store keeps the waveforms of the newest and the worst trains, and no longer this one.'));
    patch(effects, table('At each detail', EFFECTS, [...train.details].sort((a, b) => b.damage - a.damage), 'cards'));
  }

  gauge.addEventListener('change', draw);
  draw();
  return {
    element: page(top, rest),
    update: () => resource.renew(`trains/${encodeURIComponent(seq)}`),
    restyle: draw,
    close: () => chart.close(),
  };
}
