// A detail's key figures, each as a value and a line beneath it, for the overview and the detail's own page.
import { hasTwoTips } from './condition.js';
import { capital, date, length, percent, powerOfTen, words, years } from './format.js';
import { meter, small } from './parts.js';

const NONE = '–';

function damage({ verdict, basis }) {
  if (verdict.damage == null) return [NONE, small('no curve')];
  return [powerOfTen(verdict.damage_text), basis.history_entered ? meter(verdict.damage) : small('since the gauge')];
}

export function largestTip({ crack }) {
  if (!crack) return [NONE, small('not modelled')];
  const deep = hasTwoTips(crack) && crack.estimated_depth_mm > crack.estimated_length_mm;
  return [
    length(deep ? crack.estimated_depth_mm : crack.estimated_length_mm),
    small(crack.measured ? 'found' : 'assumed', crack.growing && ', growing'),
  ];
}

function remainingLife({ verdict, basis }) {
  const has = (wanted) => verdict.findings.some(({ code }) => code === wanted);
  if (verdict.outlook === 'unknown') return ['unknown', has('crack_found') && small('crack found')];
  const ground = verdict.outlook === 'unlimited' ? 'at this traffic' : verdict.governed_by === 'crack' ? 'by crack' : 'by damage';
  return [verdict.life_text, small(ground, basis.provisional && ', provisional', has('unwatched') && ', unwatched')];
}

function nextInspection({ crack }) {
  const next = crack?.next_inspection;
  if (next?.due_in_years == null) return [crack?.outlook === 'unknown' ? 'unknown' : NONE];
  if (next.due_in_years <= 0) return next.due_in_years < 0 ? ['overdue', small(`by ${years(-next.due_in_years)}`)] : ['now'];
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

export const reasons = ({ findings }) => findings.map(({ message }) => message).join(' ');
