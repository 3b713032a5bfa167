// What a detail's figures rest on, in words and tables.
import { derivedFacts } from './along-panel.js';
import { crackSize } from './crack-drawing.js';
import { html } from './dom.js';
import { capital, date, duration, enteredDate, length, life, number, stress, words, years } from './format.js';
import { pairs, table } from './parts.js';

const ENDS = { final_size: 'the final size', fracture: 'fracture', yield: 'yield of the net section', severed: 'severing' };

function risk({ failure_probability: chance, uncertainty }) {
  if (chance === 0) return uncertainty ? `under 1 in ${number(uncertainty.samples)}` : 'unknown';
  return chance == null ? 'unknown' : `${number(100 * chance, 2)}%`;
}

export const cycleFacts = ({ basis, ratio_limit: ratio, ...detail }) => pairs('facts', [
  ...derivedFacts(detail),
  ['Monitored', duration(basis.monitored_seconds)],
  ['Not monitored', duration(basis.unmonitored_seconds)],
  ['Cycles', number(detail.cycles, 6)],
  ['Load cycles a day', number(basis.load_cycles_per_day)],
  ['Largest range', stress(detail.max_range_mpa)],
  ['Effective range', stress(detail.effective_range_mpa)],
  ratio && ['Margin to the stress-ratio limit', stress(ratio.margin_mpa)],
]);

export const damageFacts = ({ miner, other_curves: others }) => pairs('facts', [
  ['Curve', miner.label],
  ['Before the gauge', number(miner.prior_damage)],
  ['Measured', number(miner.damage - (miner.prior_damage ?? 0))],
  ['Estimated for gaps', number(miner.estimated_damage)],
  ['Each year', number(miner.damage_per_year)],
  ['Below the fatigue limit', miner.below_limit == null ? 'unknown' : miner.below_limit ? 'yes' : 'no'],
  ['Chance of ending within a year', risk(miner)],
  ...others.map((other) => [`On ${other.label}`, `damage ${number(other.damage)}, life ${life(other)}`]),
]);

export function crackFacts({ crack }) {
  const next = crack.next_inspection;
  const threshold = crack.threshold_depth_mm == null && crack.outlook === 'unlimited' ? 'none' : length(crack.threshold_depth_mm);
  return pairs('facts', [
    ['Geometry', words(crack.geometry)],
    ['Size from measured cycles', crackSize(crack, crack.depth_mm, crack.length_mm)],
    ['Smallest crack that would grow', threshold],
    ['Remaining life', life(crack)],
    crack.end && ['Life ends by', ENDS[crack.end.cause]],
    crack.end?.date && ['Life ends on', date(crack.end.date)],
    ['Chance of ending within a year', risk(crack)],
    crack.uncertainty?.most_important && ['Largest uncertainty', words(crack.uncertainty.most_important)],
    next?.interval_years != null && ['Inspect every', next.interval_years > 0 ? years(next.interval_years) : 'no interval is safe'],
    next && ['With a method that finds', length(next.detectable_mm)],
  ]);
}

function found(visit) {
  const sizes = [['depth', visit.depth_mm], ['length', visit.length_mm]].filter(([, mm]) => mm != null);
  return [capital(words(visit.finding)), ...sizes.map(([name, mm]) => `${name} ${length(mm)}`)].join(', ');
}

export const inspections = (detail) => table('Inspections and repairs', [
  ['Date', (visit) => enteredDate(visit.time), 'short'],
  ['Finding', found],
  ['By', (visit) => visit.by],
  ['Note', (visit) => visit.note, 'prose'],
], [...detail.inspections].reverse(), 'cards');

export const notes = (texts) => html('ul', { class: 'notes' }, texts.map((text) => html('li', null, text)));
