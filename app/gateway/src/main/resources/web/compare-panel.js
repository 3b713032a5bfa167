// Two periods at one detail: their damage per MGT, their ranges and their spectra.
import { Resource } from './api.js';
import { Chart, DASHED } from './chart.js';
import { dayRange } from './choices.js';
import { html, patch } from './dom.js';
import { count, daysAfter, number, stress, unit } from './format.js';
import { caption, empty, panel, progress, table } from './parts.js';
import { columns, exceedance } from './spectrum-panel.js';

const NAMES = ['Before', 'After'];

function figures({ before, after, details }, id) {
  const did = details.find((detail) => detail.id === id);
  const interval = did.ratio_high == null ? '' : ` (${number(did.ratio_low)} to ${number(did.ratio_high)})`;
  const both = (show) => [did.before, did.after].map(show);
  const rows = [
    ['Trains', count(before.trains), count(after.trains), ''],
    ['Damage per MGT', ...both((effect) => number(effect.damage_per_mgt)), number(did.damage_per_mgt_ratio) + interval],
    ['Damage per train', ...both((effect) => number(effect.damage == null ? null : effect.damage / effect.trains)), number(did.damage_per_train_ratio)],
    ['A train’s mean range', ...both((effect) => stress(effect.mean_range_mpa)), number(did.mean_range_ratio)],
    ['Largest range', ...both((effect) => stress(effect.max_range_mpa)), ''],
  ];
  return table('Before and after', ['Figure', ...NAMES, 'After / before'].map((name, i) => [name, (row) => row[i], i ? 'number' : null]), rows, 'cards');
}

function figure(compared, spectra) {
  const periods = [compared.before, compared.after];
  const weighed = periods.every((period) => period.weighed > 0);
  const lines = periods.map(({ trains, mgt, weighed: known }, i) =>
    columns(exceedance(spectra[i].cells, 1).map(([cycles, range]) => [cycles / trains / (weighed ? mgt / known : 1), range])));
  const data = uPlot.join(lines);
  const least = Math.min(...lines.map(([cycles]) => cycles[1]));
  return {
    summary: 'The spectra of both periods.',
    x: { label: `Cycles of at least this range, per ${weighed ? 'MGT' : 'train'}`, log: true, powers: true, range: [least / 2, Math.max(least * 100, data[0].at(-1))] },
    y: { label: `Range (${unit('stress')})`, range: [0, Math.max(...lines.map(([, ranges]) => ranges[0])) * 1.1] },
    series: [{ label: NAMES[0], tone: 'ink', dash: DASHED }, { label: NAMES[1], tone: 'accent' }],
    data,
  };
}

export function comparePanel(id) {
  const chart = new Chart(240);
  const body = html('div');
  const note = html('div');
  const ranges = NAMES.map((name) => dayRange(`${name.toLowerCase()}-`, [name, 'to'], () => {
    renew();
    draw();
  }));
  const resources = [0, 1, 2].map(() => new Resource(300, draw));
  const chosen = () => ranges.every((range) => range.days());
  const paths = () => [
    `compare?before=${ranges[0].days()}&after=${ranges[1].days()}`,
    ...ranges.map((range) => `details/${encodeURIComponent(id)}/spectrum?days=${range.days()}`),
  ];
  let suggested = false;

  function renew() {
    if (chosen()) paths().forEach((path, i) => resources[i].renew(path));
  }

  function draw() {
    const [compared, ...spectra] = paths().map((path, i) => (chosen() && resources[i].answers(path) ? resources[i].value : null));
    const drawn = compared && spectra.every((spectrum) => spectrum?.cells.length > 0);
    chart.show(drawn ? figure(compared, spectra) : null);
    patch(body, !chosen() ? empty('Choose the days of two periods, such as before and after a retrofit.')
      : compared ? figures(compared, id) : progress({ value: null, problem: resources[0].problem }));
    patch(note, compared && caption('In brackets is the 95% confidence interval, from the scatter between trains.',
      drawn && spectra.some((spectrum) => spectrum.apportioned) && ' The spectra are approximate, since a period cuts a stored day.'));
  }

  const aside = html('div', { class: 'controls' }, ranges.map((range) => range.elements));
  return {
    element: panel('Before and after', { aside }, body, chart.element, note),
    renew,
    draw,
    /** Starts from the day on which the rate changed, unless days were chosen. */
    suggest(since) {
      if (suggested || ranges.some((range) => range.days())) return;
      suggested = true;
      ranges[0].last.value = daysAfter(since, -1);
      ranges[1].first.value = since;
      renew();
    },
    close: () => chart.close(),
  };
}
