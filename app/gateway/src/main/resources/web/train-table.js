// Lines of the train log.
import { html } from './dom.js';
import { clock, date, duration, number, quantity, stress } from './format.js';
import { empty, small, table } from './parts.js';

export const direction = (train) => (train.direction == null ? 'unknown' : train.direction > 0 ? 'forward' : 'backward');
export const timeOnSpan = (train) => duration((new Date(train.end) - new Date(train.start)) / 1000);

const link = (train) => html('a', { href: `#/trains/${train.seq}`, 'aria-label': `Train ${train.number}` }, `#${train.number}`);

function start(train, brief) {
  const day = (!brief || date(train.start) !== date(Date.now())) && [html('span', { class: 'day' }, date(train.start)), ' '];
  return [day, clock(train.start), !train.clock_set && small('clock not set')];
}

export function trainTable(trains, brief) {
  if (trains.length === 0) return empty('No train has been logged.');
  const full = (column) => !brief && column;
  const columns = [
    ['Train', link],
    ['Start', (train) => start(train, brief)],
    new Set(trains.map(({ source }) => source)).size > 1 && ['Source', (train) => train.source],
    full(['Duration', timeOnSpan, 'number wide-only']),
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
