// Damage or crack size over time: as recorded, and as forecast with its band, against the limits.
import { Chart, DASHED, DOTTED, spanOf } from './chart.js';
import { hasTwoTips } from './condition.js';
import { html, patch } from './dom.js';
import { visitName } from './damage-panel.js';
import { convert, life, number, unit, YEAR, years } from './format.js';
import { caption, choice, empty, panel, progress } from './parts.js';

export const DAMAGE = {
  title: 'Fatigue damage',
  part: (detail) => detail.miner,
  label: () => 'Miner’s sum',
  shown: (value) => value,
  lines: () => [['Recorded', 'damage']],
  forecast: 'Forecast',
  watches: ['miner.damage'],
  end: () => 1,
};

export const CRACK = {
  title: 'Crack size',
  part: (detail) => detail.crack,
  label: () => unit('length'),
  shown: (mm) => convert('length', mm),
  lines: (crack) => [['Length', 'length_mm'], ...(hasTwoTips(crack) ? [['Depth', 'depth_mm']] : [])],
  forecast: 'Forecast, furthest tip',
  watches: ['crack.depth', 'crack.length'],
  end: (crack) => crack.final_size_mm ?? crack.end?.length_mm,
};

/** The points that can be placed in time: taken under a sound clock, and not later than any that follows. */
function datable(history, now) {
  const kept = [];
  for (const point of [...history].reverse()) {
    const at = new Date(point.time) / 1000;
    if (point.clock_set && at < (kept.at(-1)?.at ?? now)) kept.push({ ...point, at });
  }
  return kept.reverse();
}

function outlook(part, { verdict }) {
  if (verdict.governed_by == null) return 'A crack was found, so the S-N life no longer applies.';
  const spread = part.uncertainty;
  const range = spread?.p5_years == null ? ''
    : `; 5% to 95%: ${years(spread.p5_years)} to ${spread.p95_years == null ? 'unlimited' : years(spread.p95_years)}`;
  const bound = verdict.at_most && part.outlook !== 'unknown' ? ' Loads were under-read, so the true life is shorter.' : '';
  const learnt = part.learning ? ` ${part.learning.readings} measurements show ${number(part.learning.rate_factor, 2)} times the law’s growth rate.` : '';
  return part.outlook === 'unknown' ? 'There is no forecast, so the remaining life is unknown.' : `Remaining life: ${life(part)}${range}.${learnt}${bound}`;
}

/** The band, with its forecast line cut off at the end of life, where it would otherwise seem to level out. */
function cutAtEnd(band, left) {
  const end = left == null ? -1 : band.years.findIndex((year) => year > left);
  if (end < 1) return band;
  const insert = (values, value) => [...values.slice(0, end), value, ...values.slice(end)];
  const share = (left - band.years[end - 1]) / (band.years[end] - band.years[end - 1]);
  const between = (values) => insert(values, values[end - 1] + share * (values[end] - values[end - 1]));
  return {
    years: insert(band.years, left),
    forecast: insert(band.forecast, band.forecast[end]).map((value, i) => (i > end ? null : value)),
    low: between(band.low),
    high: between(band.high),
  };
}

function figure(kind, view, past, band, now) {
  const part = kind.part(view.detail);
  const ahead = band?.years.map((year) => now + year * YEAR) ?? [];
  const times = [...past.map(({ at }) => at), ...ahead];
  const brief = past.length < 2 || past.at(-1).at - past[0].at < (times.at(-1) - times[0]) / 100;
  const lines = kind.lines(part);
  const series = lines.map(([label], i) => ({ label, tone: i ? 'second' : 'ink', dash: i ? DOTTED : [], dots: brief }));
  const data = lines.map(([, key]) => [...past.map((point) => kind.shown(point[key])), ...ahead.map(() => undefined)]);
  const limits = [
    { value: kind.shown(kind.end(part)), label: 'End of life', level: 'critical' },
    ...view.limits.filter(({ watch }) => kind.watches.includes(watch))
      .map(({ alarm, limit, severity }) => ({ value: kind.shown(limit), label: alarm, level: severity })),
  ].filter(({ value }) => value != null);
  if (band) {
    series.push({ label: kind.forecast, tone: 'accent', dash: DASHED }, { label: '5% to 95%', tone: 'accent', band: true }, { tone: 'accent', hidden: true });
    data.push(...[band.forecast, band.high, band.low].map((values) => [...past.map(() => undefined), ...values.map(kind.shown)]));
  }
  const marks = (part.readings ?? []).map(({ time, size_mm, error_mm }) => ({ at: new Date(time) / 1000, value: kind.shown(size_mm), error: kind.shown(error_mm) }));
  const first = Math.min(times[0], ...marks.map(({ at }) => at));
  const events = view.detail.inspections.map((visit) => ({ at: new Date(visit.time) / 1000, label: visitName(visit) }));
  const last = Math.max(times.at(-1), ...[...marks, ...events].map(({ at }) => at));
  const margin = Math.max(2, (last - first) / 100);
  return {
    summary: `${kind.title} over time. ${outlook(part, view.detail)}`,
    x: { time: true, range: [first - margin, last + margin] },
    y: { label: kind.label(), range: spanOf([...data.flat(), ...marks.map(({ value, error }) => value + error), ...(band ? [0, ...limits.map(({ value }) => value)] : [])]) },
    series,
    data: [times, ...data],
    events,
    limits,
    marks,
  };
}

export function lifePanel(kind) {
  const chart = new Chart(240);
  const note = html('div');
  const period = choice('Period', ['So far', 'Forecast'], 1, () => draw());
  const element = panel(kind.title, { half: true, aside: period.element }, chart.element, note);
  let draw = () => {};
  element.hidden = true;

  return {
    element,
    update(view, history, time) {
      const part = kind.part(view.detail);
      element.hidden = !part;
      if (!part) return;
      draw = () => {
        const now = new Date(time) / 1000;
        const past = datable(history.value ?? [], now);
        const band = period.chosen === 1 && view.detail.verdict.governed_by != null && part.uncertainty?.band.years.length
          ? cutAtEnd(part.uncertainty.band, part.remaining_years) : null;
        const nothing = !band && past.length === 0;
        chart.show(nothing ? null : figure(kind, view, past, band, now));
        patch(note, progress(history) ?? (nothing && empty('Nothing has been recorded yet.')), caption(outlook(part, view.detail)));
      };
      draw();
    },
    close: () => chart.close(),
  };
}
