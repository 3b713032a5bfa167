// Numbers, quantities and times as people read them. Null is unknown, and is never shown as a number.

export const YEAR = 365.25 * 86_400;
const UNKNOWN = 'unknown';

/** Each unit with its size in the API's unit. */
const UNITS = {
  si: { station: ['m', 1], stress: ['MPa', 1], length: ['mm', 1], speed: ['km/h', 1], mass: ['t', 1], force: ['kN', 1] },
  us: { station: ['ft', 0.3048], stress: ['ksi', 6.894757293168], length: ['in', 25.4], speed: ['mph', 1.609344], mass: ['tons', 0.90718474], force: ['kip', 4.4482216152605] },
};

let system = UNITS.si;

export const useUnits = (name) => (system = UNITS[name] ?? UNITS.si);
export const unitSystem = () => (system === UNITS.us ? 'us' : 'si');
export const unit = (kind) => system[kind][0];
export const convert = (kind, value) => (value == null ? null : value / system[kind][1]);
export const quantity = (kind, value) => (value == null ? UNKNOWN : `${number(convert(kind, value))}\u00a0${unit(kind)}`);
export const stress = (mpa) => quantity('stress', mpa);
export const length = (mm) => quantity('length', mm);

/** A stress or a length in a sentence. "in" is a unit only where a clause ends. */
const WRITTEN = /(?<![\w.,])(-?\d+(?:\.\d+)?(?:e-?\d+)?) (MPa\b|ksi\b|mm\b(?!\/)|in(?=[,.;]))/g;

/** A message that the gateway wrote, with each stress and length also in the page's units where those differ. */
export const inPageUnits = (message) => message.replace(WRITTEN, (written, value, name) => {
  const [kind, [, size]] = Object.values(UNITS).flatMap(Object.entries).find(([, [known]]) => known === name);
  return name === unit(kind) ? written : `${written} (${quantity(kind, value * size)})`;
});

const GROUPED = new Intl.NumberFormat('en', { maximumFractionDigits: 15 });

export const superscript = (power) => [...String(power)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit] ?? '⁻').join('');

/** A number that the gateway has rounded, with its exponent set as a power of ten. */
export const powerOfTen = (text) => text.replace(/e(-?\d+)$/, (_, power) => `×10${superscript(power)}`);

export function number(value, digits = 3) {
  if (value == null) return UNKNOWN;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) {
    const [mantissa, power] = value.toExponential(digits - 1).split('e');
    return `${mantissa.replace('-', '−')}×10${superscript(Number(power))}`;
  }
  return GROUPED.format(size >= 10 ** digits ? Math.round(value) : value.toPrecision(digits)).replace('-', '−');
}

export const count = (value) => GROUPED.format(value);
export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const words = (name) => name.replace(/[_-]/g, ' ');

/** Rounded down, so that 100% means all. */
export const percent = (share) => (share == null ? UNKNOWN : `${Math.floor(share * 1000) / 10}%`);

const SPANS = [[YEAR, YEAR, 'years'], [2 * 86_400, 86_400, 'days'], [7200, 3600, 'h'], [120, 60, 'min'], [0, 1, 's']];

export function duration(seconds) {
  if (seconds == null) return UNKNOWN;
  const [, size, name] = SPANS.find(([from]) => Math.abs(seconds) >= from);
  return `${number(seconds / size, 2)}\u00a0${name}`.replace(/^1\u00a0years/, '1\u00a0year');
}

/** Rounded down, to three digits or to whole days, as the gateway rounds a verdict's life. */
export function years(value) {
  if (value > 1000) return 'over 1,000 years';
  const days = Math.floor(value * YEAR / 86_400);
  if (value < 1) return days < 1 ? 'under a day' : plural(days, 'day');
  const scale = value < 10 ? 100 : value < 100 ? 10 : 1;
  return plural(Math.floor(value * scale) / scale, 'year');
}

/** The remaining life of a `miner` or a `crack`. */
export function life({ outlook, remaining_years: left }) {
  if (outlook !== 'finite') return outlook;
  return left <= 0 ? 'used up' : years(left);
}

let calendar = { time_zone: 'UTC', day_starts: '00:00' };

/** Gives the site's wall clock at a time, as `YYYY-MM-DD HH:MM:SS`. */
let wallClock = shiftedBy(0);

function shiftedBy(minutes) {
  return (at) => new Date(at.getTime() + 60_000 * minutes).toISOString().slice(0, 19).replace('T', ' ');
}

/** Every time is shown in the site's zone, wherever the browser is, so that the page and the commands agree. */
export function useCalendar(next) {
  if (!next || (next.time_zone === calendar.time_zone && next.day_starts === calendar.day_starts)) return;
  calendar = next;
  const [, sign, hours, minutes] = next.time_zone.match(/^([+-])(\d\d):(\d\d)/) ?? [];
  if (sign) {
    wallClock = shiftedBy(Number(`${sign}1`) * (60 * hours + Number(minutes)));
    return;
  }
  const format = new Intl.DateTimeFormat('en', {
    timeZone: next.time_zone, hourCycle: 'h23',
    year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit', second: '2-digit',
  });
  wallClock = (at) => {
    const part = Object.fromEntries(format.formatToParts(at).map(({ type, value }) => [type, value]));
    return `${part.year}-${part.month}-${part.day} ${part.hour}:${part.minute}:${part.second}`;
  };
}

export const zone = () => calendar.time_zone;
export const dayStarts = () => calendar.day_starts;
export const date = (time) => wallClock(new Date(time)).slice(0, 10);
export const clock = (time) => wallClock(new Date(time)).slice(11);

/** A Date whose fields in the browser's zone are the site's wall clock, for a chart's ticks. */
export const asLocal = (time) => new Date(`${date(time)}T${clock(time)}`);

/** The date of an inspection. One that was typed while the site had no time zone is midnight in UTC, and keeps its name. */
export const enteredDate = (time) =>
  (time.endsWith('T00:00:00Z') && clock(time) !== `${dayStarts()}:00` ? time.slice(0, 10) : date(time));

/** The date so many days after another. */
export const daysAfter = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

export const moment = (time, clockSet = true) => `${date(time)} ${clock(time)}${clockSet ? '' : ' (clock not set)'}`;

/** The smallest of 1, 2 and 5 times a power of ten that is at least so large. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((step) => step * power).find((step) => step >= least);
}
