// A detail's key figures, each as a value and a line beneath it, for the overview and the detail's own page.
import { governing, hasTwoTips, totalDamage } from './condition.js';
import { capital, date, length, life, number, percent, words, years } from './format.js';
import { meter, small } from './parts.js';

const NONE = '–';

function damage({ miner, basis }) {
  if (!miner) return [NONE, small('no curve')];
  const total = totalDamage(miner);
  return [number(total), basis.history_entered ? meter(total) : small('since the gauge')];
}

function largestTip({ crack }) {
  if (!crack) return [NONE, small('not modelled')];
  const deep = hasTwoTips(crack) && crack.estimated_depth_mm > crack.estimated_length_mm;
  return [
    length(deep ? crack.estimated_depth_mm : crack.estimated_length_mm),
    small(crack.measured ? 'found' : 'assumed', crack.growing && ', growing'),
  ];
}

function remainingLife(detail) {
  const first = governing(detail);
  if (!first || first.outlook === 'unknown') return ['unknown'];
  const ground = first.outlook === 'unlimited' ? 'at this traffic' : first === detail.crack ? 'by crack' : 'by damage';
  return [life(first), small(ground, detail.basis.provisional && ', provisional')];
}

function nextInspection({ crack }) {
  const next = crack?.next_inspection;
  if (next?.due_in_years == null) return [crack?.outlook === 'unknown' ? 'unknown' : NONE];
  if (next.due_in_years <= 0) return ['overdue', next.due_in_years < 0 && small(`by ${years(-next.due_in_years)}`)];
  return [`in ${years(next.due_in_years)}`, next.date && small(date(next.date))];
}

function gauges({ channels, current }) {
  const faulty = channels.find(({ health }) => health !== 'ok');
  if (faulty) return [capital(words(faulty.health)), small(faulty.id)];
  return [current ? 'Sound' : 'unknown', small(channels.map(({ id }) => id).join(', '))];
}

export const KEY_FIGURES = [
  ['Damage', damage],
  ['Crack', largestTip],
  ['Life left', remainingLife],
  ['Next inspection', nextInspection],
  ['Gauges', gauges],
  ['Coverage', ({ basis }) => [percent(basis.coverage)]],
];

export const reasons = ({ findings }) => capital(findings.map(({ text }) => text).join('; '));
