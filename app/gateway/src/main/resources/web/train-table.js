// Lines of the train log.
import { html } from './dom.js';
import { clock, count, date, dayStarts, duration, number, quantity, stress, unit, zone } from './format.js';
import { caption, empty, small, table } from './parts.js';

export const direction = (train) => (train.direction == null ? 'unknown' : train.direction > 0 ? 'forward' : 'backward');
export const timeOnSpan = (train) => duration((new Date(train.end) - new Date(train.start)) / 1000);

export const trainLink = (train) =>
  [html('a', { href: `#/trains/${train.seq}`, 'aria-label': `Train ${train.number}` }, `#${train.number}`), ' ', html('span', { class: 'seq' }, `seq ${train.seq}`)];

function start(train, brief) {
  const day = (!brief || date(train.start) !== date(Date.now())) && [html('span', { class: 'day' }, date(train.start)), ' '];
  return [day, clock(train.start), !train.clock_set && small('clock not set')];
}

export function trainTable(trains, brief) {
  if (trains.length === 0) return empty('No train has been logged.');
  const full = (column) => !brief && column;
  const columns = [
    ['Train', trainLink, 'short'],
    full(dayStarts() !== '00:00' && ['Day', (train) => train.day, 'short wide-only']),
    ['Start', (train) => start(train, brief)],
    new Set(trains.map(({ source }) => source)).size > 1 && ['Source', (train) => train.source],
    full(['Duration', timeOnSpan, 'number wide-only']),
    full(trains.some(({ track }) => track) && ['Track', (train) => train.track ?? 'both', 'wide-only']),
    full(['Direction', direction, 'number wide-only']),
    ['Speed', (train) => quantity('speed', train.speed_kmh), 'number wide-only'],
    ['Weight', (train) => quantity('mass', train.gross_tonnes), 'number'],
    full(['Worst detail', (train) => train.worst?.id ?? '–', 'number wide-only']),
    full(['Its largest range', (train) => stress(train.worst?.max_range_mpa), 'number wide-only']),
    ['Damage', (train) => number(train.worst?.damage), 'number'],
    full(['Waveform', (train) => (train.has_waveform ? 'kept' : 'not kept'), 'number wide-only']),
  ];
  return table('Trains', columns.filter(Boolean), trains, brief ? 'latest' : '');
}

export const whenDaysStart = () => `A day starts at ${dayStarts()} ${zone()}.`;

function groupName(by, { group }) {
  if (group == null) return by === 'track' ? 'all or both' : 'unknown';
  return by === 'direction' ? direction({ direction: group }) : by === 'speed' ? `${group}\u00a0${unit('speed')}` : group;
}

/** Sums of trains, each with the detail that it damaged most. Days are listed from the latest. */
export function groupTable(by, groups) {
  if (groups.length === 0) return empty('No train has been logged.');
  const dated = ['day', 'week', 'month'].includes(by);
  const worst = ({ details }) => details.reduce((most, next) => (next.damage > most.damage ? next : most), details[0]);
  return [table('Sums of trains', [
    [{ day: 'Day', week: 'Week from', month: 'Month from', speed: 'Speed', direction: 'Direction', track: 'Track' }[by], (row) => groupName(by, row), 'short'],
    ['Trains', (row) => count(row.trains), 'number'],
    ['Weight', (row) => quantity('mass', row.gross_tonnes), 'number'],
    ['MGT', (row) => number(row.mgt), 'number wide-only'],
    ['Worst detail', (row) => worst(row)?.id ?? '–', 'number wide-only'],
    ['Its largest range', (row) => stress(worst(row)?.max_range_mpa), 'number wide-only'],
    ['Damage', (row) => number(worst(row)?.damage), 'number'],
    ['Per MGT', (row) => number(worst(row)?.damage_per_mgt), 'number wide-only'],
  ], dated ? [...groups].reverse() : groups), caption('MGT is a million short tons. ', dated && whenDaysStart(), by === 'speed' && 'Speeds are rounded to the nearest 5.')];
}
