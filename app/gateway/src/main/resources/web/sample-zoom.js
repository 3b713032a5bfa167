// Zooms into a train's archived signal, down to its samples.
import { Resource } from './api.js';
import { spanOf } from './chart.js';
import { html } from './dom.js';
import { convert, number, unit } from './format.js';

const FEWEST_SAMPLES = 8;
const MOST_DOTS = 150;

export class SampleZoom {
  #seq;
  #samples;
  #channel = null;
  /** In seconds from the first sample; null for all. */
  #range = null;

  element = html('div', { class: 'controls', hidden: true },
    this.#button('Zoom in', 0.25, 0.75), this.#button('Zoom out', -0.5, 1.5),
    this.#button('Earlier', -0.5, 0.5), this.#button('Later', 0.5, 1.5), this.#button('Whole train', -1e9, 1e9));

  constructor(seq, changed) {
    this.#seq = seq;
    this.#samples = new Resource(Infinity, changed);
  }

  /** Shows this channel, or with null nothing. */
  follow(channel) {
    this.element.hidden = !channel;
    if (channel === this.#channel) return;
    this.#channel = channel;
    this.#fetch();
  }

  show(from, to) {
    const view = this.#view();
    if (!view) return;
    const width = Math.min(view.seconds, Math.max(to - from, FEWEST_SAMPLES / view.rate_hz));
    const start = Math.max(0, Math.min((from + to - width) / 2, view.seconds - width));
    this.#range = [start, start + width];
    this.#fetch();
  }

  figure() {
    const view = this.#view();
    if (!view) return null;
    const values = view.stress_mpa.map((mpa) => (mpa == null ? null : convert('stress', mpa)));
    return {
      summary: `Live stress at ${view.channel} under this train.`,
      x: { label: 'Seconds', digits: 7, range: this.#range ?? [0, view.seconds] },
      y: { label: unit('stress'), range: spanOf(values) },
      series: [{ label: view.channel, tone: 'accent', width: 1, dots: values.length <= MOST_DOTS }],
      data: [view.time_s, values],
    };
  }

  words() {
    const view = this.#view();
    if (!view) return null;
    if (this.#samples.problem) return `The samples could not be fetched: ${this.#samples.problem}.`;
    return view.every_sample
      ? `Every sample is shown, at ${number(view.rate_hz, 5)} Hz. A gap is a rejected sample.`
      : 'Every peak is kept. Drag across the chart to zoom down to the samples.';
  }

  #view() {
    return this.#channel ? this.#samples.value : null;
  }

  #fetch() {
    if (!this.#channel) return;
    const range = this.#range ? `&from=${this.#range[0].toFixed(6)}&to=${this.#range[1].toFixed(6)}` : '';
    this.#samples.renew(`trains/${encodeURIComponent(this.#seq)}/samples?channel=${encodeURIComponent(this.#channel)}${range}`);
  }

  /** A button that moves to these shares of the present range. */
  #button(label, from, to) {
    const button = html('button', { type: 'button' }, label);
    button.addEventListener('click', () => {
      const [start, end] = this.#range ?? [0, this.#view()?.seconds];
      this.show(start + from * (end - start), start + to * (end - start));
    });
    return button;
  }
}
