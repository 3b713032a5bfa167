// The counted cycles against the S-N curve.
import { Chart, DASHED } from './chart.js';
import { html, patch } from './dom.js';
import { convert, duration, number, unit, YEAR } from './format.js';
import { caption, empty, panel, progress } from './parts.js';

/** Steps of [cycles at or above a range, that range], from the largest range down. */
export function exceedance(cells, factor) {
  let sum = 0;
  return [...cells].sort((a, b) => b.range_mpa - a.range_mpa).flatMap(({ range_mpa: range, cycles }) => {
    const from = sum || cycles / 1e9;
    sum += cycles;
    return [[from, range * factor], [sum, range * factor]];
  });
}

/** uPlot needs x to rise, so a vertical step is tilted by a hair. */
export function columns(points) {
  let x = 0;
  return [points.map(([cycles]) => (x = Math.max(cycles, x * (1 + 1e-9)))), points.map(([, mpa]) => convert('stress', mpa))];
}

function figure({ cells, monitored_s: seconds }, curve) {
  const counted = exceedance(cells, Math.abs(curve?.stress_factor ?? 1));
  const lines = [[{ label: 'Counted', tone: 'accent' }, counted]];
  if (seconds >= 600 && seconds < YEAR) {
    lines.push([{ label: 'At this rate, in a year', tone: 'third', dash: DASHED }, counted.map(([n, range]) => [n * YEAR / seconds, range])]);
  }
  if (curve) lines.push([{ label: curve.id, tone: 'ink', width: 3 }, curve.points.map((point) => [point.cycles, point.range_mpa])]);
  const data = uPlot.join(lines.map(([, points]) => columns(points)));
  const ranges = data.slice(1).flat().filter((range) => range > 0);
  const top = Math.max(...ranges) * 1.3;
  return {
    summary: `Spectrum of ${number(counted.at(-1)[0])} cycles${curve ? ` against the curve ${curve.id}` : ''}.`,
    x: { label: 'Cycles of at least this range', log: true, powers: true, range: [0.4, Math.max(100, data[0].at(-1))] },
    y: { label: `Range (${unit('stress')})`, log: true, range: [Math.max(top / 1000, Math.min(...ranges) / 1.3), top] },
    series: lines.map(([series]) => series),
    data,
    limits: curve?.limit_mpa > 0 ? [{ value: convert('stress', curve.limit_mpa), label: 'Fatigue limit', level: 'faint', right: true }] : [],
  };
}

export function spectrumPanel() {
  const chart = new Chart(270);
  const note = html('div');
  return {
    element: panel('Spectrum and S-N curve', { half: true }, chart.element, note),
    update(spectrum, curve) {
      const any = spectrum.value?.cells.length > 0;
      chart.show(any ? figure(spectrum.value, curve) : null);
      const factor = curve && curve.stress_factor !== 1 && ` Ranges are multiplied by the curve’s factor of ${curve.stress_factor}.`;
      patch(note, progress(spectrum) ?? (any
        ? caption(`From ${duration(spectrum.value.monitored_s)} of monitoring.`, factor)
        : empty('No cycle has been counted yet.')));
    },
    close: () => chart.close(),
  };
}
