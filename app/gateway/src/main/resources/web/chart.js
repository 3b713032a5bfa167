// A line chart on uPlot, with a key, labelled limits and a readout under the pointer.
import { html, patch, svg } from './dom.js';
import { asLocal, clock, date, moment, number, superscript, YEAR } from './format.js';

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const SOLID = [];

export const DASHED = [7, 4];
export const DOTTED = [2, 3];

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

const isoDate = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 10);

function tick(axis, value, step) {
  if (axis.log) {
    const power = Math.log10(value);
    return axis.powers ? `10${superscript(Math.round(power))}` : number(value);
  }
  if (axis.time) {
    if (axis.days) return isoDate(value);
    const time = value * 1000;
    if (step < 86_400) return clock(time).slice(0, step < 60 ? 8 : 5);
    return date(time).slice(0, step >= 0.99 * YEAR ? 4 : step >= 27 * 86_400 ? 7 : 10);
  }
  const digits = Number(value.toPrecision(12)).toExponential().replace(/e.*|\D/g, '').length;
  return Math.abs(value) < step / 1e3 ? '0' : number(value, digits);
}

/** The ticks of a logarithmic axis: its powers of ten, or also twice and five times each. */
function logTicks(axis, min, max) {
  const ticks = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
    ticks.push(...(axis.powers ? [1] : [1, 2, 5]).map((step) => step * 10 ** power));
  }
  return ticks.filter((value) => value >= min && value <= max);
}

/** The ticks of an axis of days: as many of its own dates as there is room for. */
function dayTicks({ data: [days], width }, min, max) {
  const room = (max - min) * 110 / width;
  return days.reduce((ticks, day) => (day - (ticks.at(-1) ?? -Infinity) < room ? ticks : [...ticks, day]), []);
}

function axisOptions(axis, space) {
  return {
    stroke: colour('faint'),
    font: FONT,
    space,
    grid: { stroke: colour('rule'), width: 1 },
    ticks: { show: false },
    values: (plot, ticks, index, room, step) => ticks.map((value) => tick(axis, value, step)),
    ...(axis.label && { label: axis.label, labelFont: FONT, labelSize: 18 }),
    ...(axis.days && { splits: (plot, index, min, max) => dayTicks(plot, min, max) }),
    ...(axis.log && { splits: (plot, index, min, max) => logTicks(axis, min, max), filter: (plot, ticks) => ticks }),
  };
}

/** The range of a linear axis that shows these values, with a margin. */
export function spanOf(values, least = 0) {
  const finite = values.filter((value) => value != null);
  const [low, high] = finite.length ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const margin = Math.max((high - low) * 0.08, (least - (high - low)) / 2, Math.abs(high) * 1e-7) || 1e-6;
  return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}

const MARK_TONE = 'accent';
const diamond = (x, y, size) => `M${x - size} ${y}L${x} ${y - size}L${x + size} ${y}L${x} ${y + size}z`;

/** Each measurement as a diamond, with a bar of one standard deviation each way. */
function drawMarks({ ctx, bbox, valToPos }, marks) {
  const size = 4 * uPlot.pxRatio;
  ctx.save();
  ctx.clip(new Path2D(`M${bbox.left} ${bbox.top}h${bbox.width}v${bbox.height}h${-bbox.width}z`));
  ctx.setLineDash(SOLID);
  ctx.lineWidth = 1.5 * uPlot.pxRatio;
  ctx.strokeStyle = ctx.fillStyle = colour(MARK_TONE);
  for (const { at, value, error } of marks) {
    const x = valToPos(at, 'x', true);
    const [low, y, high] = [value - error, value, value + error].map((each) => valToPos(each, 'y', true));
    ctx.stroke(new Path2D(`M${x} ${low}V${high}`));
    ctx.fill(new Path2D(diamond(x, y, size)));
  }
  ctx.restore();
}

function drawLimits({ ctx, bbox, scales, valToPos }, limits) {
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.font = FONT.replace('12', 12 * ratio);
  ctx.textAlign = 'left';
  ctx.textBaseline = 'bottom';
  ctx.lineJoin = 'round';
  let left = 0;
  let previous = -Infinity;
  for (const { value, label, level, right } of [...limits].sort((a, b) => b.value - a.value)) {
    if (value < scales.y.min || value > scales.y.max) continue;
    const y = Math.round(valToPos(value, 'y', true));
    const width = ctx.measureText(label).width + 8 * ratio;
    if (y - previous > 16 * ratio) left = bbox.left + 6 * ratio;
    if (right) left = bbox.left + bbox.width - width;
    ctx.strokeStyle = colour(level);
    ctx.lineWidth = ratio;
    ctx.setLineDash([4 * ratio, 3 * ratio]);
    ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
    ctx.setLineDash(SOLID);
    ctx.strokeStyle = colour('panel');
    ctx.lineWidth = 3 * ratio;
    ctx.strokeText(label, left, y - 2 * ratio);
    ctx.fillStyle = colour(level);
    ctx.fillText(label, left, y - 2 * ratio);
    [left, previous] = [left + width, y];
  }
  ctx.restore();
}

/** Upright lines with their names, such as at a repair. */
function drawEvents({ ctx, bbox, scales, valToPos }, events) {
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.font = FONT.replace('12', 12 * ratio);
  ctx.textBaseline = 'top';
  ctx.lineWidth = ratio;
  ctx.strokeStyle = ctx.fillStyle = colour('faint');
  ctx.setLineDash([2 * ratio, 2 * ratio]);
  events.filter(({ at }) => at >= scales.x.min && at <= scales.x.max).forEach(({ at, label }, i) => {
    const x = Math.round(valToPos(at, 'x', true));
    const late = x > bbox.left + bbox.width / 2;
    ctx.textAlign = late ? 'right' : 'left';
    ctx.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
    ctx.fillText(label, x + (late ? -4 : 4) * ratio, bbox.top + (i % 4) * 14 * ratio);
  });
  ctx.restore();
}

const keyEntry = ({ label, tone, dash = SOLID, band, marks }) =>
  html('span', null,
    svg('svg', { 'aria-hidden': 'true' }, svg('path', marks ? { d: diamond(11, 5, 4), fill: colour(MARK_TONE) } : {
      d: 'M0 5h22', stroke: colour(band ? 'accent-wash' : tone), 'stroke-width': band ? 10 : 2, 'stroke-dasharray': dash.join(' '),
    })), label);

/**
 * A figure is `{summary, x, y, series, data, limits, marks, events}`. An axis has a `range`, and may have `label`, `digits`, `time`, `log` and
 * `powers`. A series has `label` and `tone`, and may have `dash`, `width`, or `band` to fill down to the next series,
 * which is then `hidden`. A limit has `value`, `label` and `level`, and `right` to be labelled at that end.
 * An event has `at` and `label`. A series with `bars` is drawn as bars, and a time axis of `days` holds dates as UTC midnights.
 * `data` is the x values and then each series' y values, where null is a gap. `marks` are measurements, `{at, value, error}`.
 */
export class Chart {
  #host = html('div', { class: 'plot', role: 'img' });
  #key = html('div', { class: 'key' });
  #readout = html('div', { class: 'readout' });
  #resizing = new ResizeObserver(() => this.#plot?.setSize(this.#size()));
  #plot = null;
  #figure = null;
  #design = '';
  #closed = false;
  element = html('div', { hidden: true }, this.#host, this.#key);

  /** With `zoomed`, a drag across the plot calls it with the two x values. */
  constructor(height, zoomed = null) {
    this.zoomed = zoomed;
    this.height = height;
    this.#resizing.observe(this.#host);
  }

  /** Draws a figure, or with null nothing. */
  show(figure) {
    this.element.hidden = !figure;
    if (!figure || this.#closed) return;
    this.#figure = figure;
    this.#host.setAttribute('aria-label', figure.summary);
    const design = JSON.stringify([figure.series, figure.x.label, figure.y.label, colour('panel')]);
    if (design === this.#design) {
      this.#plot.setData(figure.data);
      return;
    }
    this.#design = design;
    this.#plot?.destroy();
    this.#plot = new uPlot(this.#options(figure), figure.data, this.#host);
    this.#plot.over.append(this.#readout);
    const listed = [...figure.series.filter(({ hidden }) => !hidden), ...(figure.marks?.length ? [{ label: 'Measured, furthest tip', marks: true }] : [])];
    this.#key.hidden = listed.length < 2;
    patch(this.#key, listed.map(keyEntry));
  }

  close() {
    this.#closed = true;
    this.#resizing.disconnect();
    this.#plot?.destroy();
  }

  #size() {
    return { width: Math.max(200, this.#host.clientWidth), height: this.height };
  }

  #options({ x, y, series }) {
    const scale = (axis, name) => ({ time: Boolean(axis.time), distr: axis.log ? 3 : 1, range: () => this.#figure[name].range });
    const widest = (plot, ticks) => 14 + 7.5 * Math.max(2, ...(ticks ?? []).map((text) => text.length));
    return {
      ...this.#size(),
      padding: [14, 18, 0, 0],
      legend: { show: false },
      tzDate: (seconds) => asLocal(seconds * 1000),
      cursor: { y: false, drag: { x: Boolean(this.zoomed), setScale: false }, points: { show: false } },
      scales: { x: scale(x, 'x'), y: scale(y, 'y') },
      axes: [{ ...axisOptions(x, x.time ? 80 : 55), size: 26 }, { ...axisOptions(y, 32), size: widest }],
      series: [{}, ...series.map(({ tone, dash = SOLID, width = 2, band, hidden, dots, bars }) => ({
        ...(bars && { paths: uPlot.paths.bars({ size: [0.7, 60] }), fill: colour(tone) }),
        stroke: band || hidden ? 'transparent' : colour(tone),
        width,
        dash: dash.map((part) => part * uPlot.pxRatio),
        points: { show: Boolean(dots), size: 6, fill: colour(tone) },
      }))],
      bands: series.flatMap(({ band }, i) => (band ? [{ series: [i + 1, i + 2], fill: colour('accent-wash') }] : [])),
      hooks: {
        setSelect: [(plot) => this.#select(plot)],
        draw: [(plot) => {
          drawLimits(plot, this.#figure.limits ?? []);
          drawMarks(plot, this.#figure.marks ?? []);
          drawEvents(plot, this.#figure.events ?? []);
        }],
        setCursor: [(plot) => this.#read(plot.cursor.idx)],
      },
    };
  }

  #select(plot) {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, width: 0 }, false);
    if (width > 4) this.zoomed(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
  }

  #read(at) {
    const { x, series, data } = this.#figure;
    if (data[0][at] == null) return patch(this.#readout);
    const value = (i) => number(data[i + 1][at], 4);
    const lines = series.flatMap(({ label, band, hidden }, i) =>
      (hidden || data[i + 1][at] == null ? [] : [`${label}: ${band ? `${value(i + 1)} to ` : ''}${value(i)}`]));
    patch(this.#readout, [x.days ? isoDate(data[0][at]) : x.time ? moment(data[0][at] * 1000) : `${x.label}: ${number(data[0][at], x.digits)}`, ...lines].join('\n'));
  }
}
