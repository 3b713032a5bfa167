// What the trains did to a detail by day, week or month, and whether its damage per MGT has changed.
import { Resource } from './api.js';
import { Chart } from './chart.js';
import { keep, kept } from './choices.js';
import { html, patch } from './dom.js';
import { capital, count, enteredDate, number, stress, words } from './format.js';
import { caption, choice, empty, panel, progress, table } from './parts.js';
import { whenDaysStart } from './train-table.js';

const STEPS = [['day', 1], ['week', 7], ['month', 30]];
const ROWS = 7;

const seconds = (day) => Date.parse(day) / 1000;

export const visitName = ({ finding }) => ({ nothing: 'Inspection', crack: 'Crack found' }[finding] ?? `Repair: ${words(finding)}`);

function verdict({ state, since, ratio, damage_per_mgt: rate }) {
  if (state === 'unknown') return 'Whether the damage per MGT has changed is unknown: that needs ten weighed trains before some day, and ten from it on.';
  if (state === 'steady') return `The damage per MGT has not changed: it is ${number(rate)}.`;
  const change = ratio == null ? 'has risen from nothing' : `has ${ratio < 1 ? 'fallen' : 'risen'} by ${number(Math.abs(ratio - 1) * 100, 2)}%`;
  return `The damage per MGT ${change} since ${since}, to ${number(rate)}.`;
}

function figure(groups, [step, days], visits) {
  const times = groups.map(({ group }) => seconds(group));
  const values = groups.map(({ details: [did] }) => did.damage);
  const events = visits.map((visit) => ({ at: seconds(enteredDate(visit.time)), label: visitName(visit) }));
  const margin = days * 86_400 * 0.7;
  return {
    summary: `Damage by ${step}.`,
    x: { time: true, days: true, range: [times[0] - margin, times.at(-1) + margin] },
    y: { label: `Damage each ${step}`, range: [0, Math.max(...values) * 1.15 || 1] },
    series: [{ label: 'Damage', tone: 'accent', bars: true, width: 1 }],
    data: [times, values],
    events,
  };
}

const rows = (step, groups) => table(`Damage by ${step}`, [
  [step === 'day' ? 'Day' : `${capital(step)} from`, ({ group }) => group, 'short'],
  ['Trains', ({ trains }) => count(trains), 'number'],
  ['MGT', ({ mgt }) => number(mgt), 'number wide-only'],
  ['Largest range', ({ details: [did] }) => stress(did.max_range_mpa), 'number wide-only'],
  ['Damage', ({ details: [did] }) => number(did.damage), 'number'],
  ['Per MGT', ({ details: [did] }) => number(did.damage_per_mgt), 'number'],
], groups.slice(-ROWS).reverse(), 'latest');

/** `changed` is given the first day of a new rate. */
export function damagePanel(path, changed) {
  const chart = new Chart(220);
  const lead = html('p', { class: 'rate' });
  const body = html('div');
  const sums = new Resource(60, () => draw(detail));
  const step = choice('Step', STEPS.map(([name]) => capital(name)), Math.max(0, STEPS.findIndex(([name]) => name === kept('by'))), () => {
    keep('by', STEPS[step.chosen][0]);
    renew();
  });
  const element = panel('Damage by trains', { aside: step.element }, lead, chart.element, body);
  const asked = () => `${path}/damage?by=${STEPS[step.chosen][0]}`;
  let detail = null;
  element.hidden = true;

  function renew() {
    if (detail?.miner) sums.renew(asked());
  }

  function draw(latest) {
    detail = latest;
    element.hidden = !detail?.miner;
    if (element.hidden) return;
    if (!sums.answers(asked())) return patch(body, progress({ value: null, problem: sums.problem }));
    const groups = sums.value.groups.filter((group) => group.clock_set);
    const any = groups.length > 0;
    patch(lead, any && verdict(sums.value.change));
    chart.show(any ? figure(groups, STEPS[step.chosen], detail.inspections) : null);
    patch(body, progress(sums), any
      ? [rows(STEPS[step.chosen][0], groups), caption(`MGT is a million short tons. ${whenDaysStart()}`)]
      : empty('No train has been logged.'));
    if (sums.value.change.since) changed(sums.value.change.since);
  }

  return { element, renew, draw, close: () => chart.close() };
}
