// The damage at every place of a line that has no gauge, and what a derived stress rests on.
import { Chart } from './chart.js';
import { html, patch } from './dom.js';
import { convert, number, plural, quantity, unit } from './format.js';
import { caption, panel } from './parts.js';

function figure({ along, worst_at_m: worst, tonnage }) {
  const damage = along.damage.length > 0;
  const values = damage ? (tonnage ? along.damage.map((own, i) => own + along.prior_damage[i]) : along.damage)
    : along.max_range_mpa.map((mpa) => convert('stress', mpa));
  const at = along.at_m.map((metres) => convert('station', metres));
  const label = damage ? (tonnage ? 'Damage, with the past' : 'Measured damage') : `Largest range (${unit('stress')})`;
  return {
    summary: `${label} along the girder. The worst place is at ${quantity('station', worst)}.`,
    x: { label: `From the first support (${unit('station')})`, range: [at[0], Math.max(at.at(-1), at[0] + 1)] },
    y: { label, range: [0, 1.15 * Math.max(...values) || 1] },
    series: [{ label, tone: 'accent' }],
    data: [at, values],
    limits: [],
  };
}

export const derivedFacts = ({ worst_at_m: worst, critical_plane_deg: plane, inference, tonnage }) => [
  worst != null && ['Worst place', quantity('station', worst)],
  plane != null && ['Critical plane', `${plane}°`],
  inference && ['Trains weighed', number(inference.weighed, 9)],
  inference && ['Trains estimated', number(inference.estimated + inference.unseen, 9)],
  inference?.check_error != null && ['Error of a predicted gauge', `${number(100 * inference.check_error, 2)}%`],
  tonnage && ['Past from tonnage', `${tonnage.from_year} to ${tonnage.to_year}`],
  tonnage && ['Stress over the drawings’', `${number(tonnage.stress_ratio)}${tonnage.ratio_measured ? '' : ', provisional'}`],
];

export function alongPanel() {
  const chart = new Chart(270);
  const note = html('div');
  const element = panel('Along the girder', {}, chart.element, note);
  element.hidden = true;
  return {
    element,
    update(detail) {
      element.hidden = !detail.along;
      chart.show(detail.along ? figure(detail) : null);
      patch(note, detail.along ? caption(`${plural(detail.along.at_m.length, 'place')}, worked out from each train’s load. `,
        `The other figures are those of the worst, at ${quantity('station', detail.worst_at_m)}.`) : null);
    },
    close: () => chart.close(),
  };
}
