// A train's cars and axles, and one of its cars from lap to lap.
import { Resource } from './api.js';
import { downloads, keep, kept } from './choices.js';
import { html, patch } from './dom.js';
import { convert, moment, number, quantity, unit } from './format.js';
import { badge, caption, choice, page, panel, progress, table } from './parts.js';
import { direction, trainLink } from './train-table.js';

/** A round wheel stays under this ratio of peak to static load. */
const MAX_ROUND_RATIO = 1.3;

const ratio = ({ impact_ratio: value }) => (value > MAX_ROUND_RATIO ? badge('plain', number(value)) : number(value));
const PEAK = [['Peak', (row) => quantity('force', row.peak_kn), 'number'], ['Peak / static', ratio, 'number']];
const WEIGHT = ['Weight', (car) => quantity('mass', car.gross_tonnes), 'number'];

const follow = (car) => html('button', { type: 'button', class: 'plain', value: car, 'aria-label': `Follow car ${car}` }, `Car ${car}`);

const carTable = ({ cars, axles }) => table('Cars', [
  ['Car', ({ car }) => follow(car)],
  ['Class', (car) => car.weight_class, 'wide-only'],
  WEIGHT,
  [`Static axle loads (${unit('force')})`, ({ car }) => axles.filter((axle) => axle.car === car).map((axle) => number(convert('force', axle.load_kn))).join(' · '), 'number wide-only'],
  ...PEAK,
], cars, 'latest');

const axleTable = ({ axles }) => table('Axles', [
  ['Axle', ({ axle }) => String(axle)],
  ['Car', ({ car }) => (car == null ? '–' : follow(car))],
  ['Static load', (axle) => quantity('force', axle.load_kn), 'number'],
  ...PEAK,
], axles, 'latest');

const lapTable = (laps) => table('Laps', [
  ['Train', trainLink, 'short'],
  ['Start', (lap) => moment(lap.start, lap.clock_set), 'short wide-only'],
  ['Direction', direction, 'wide-only'],
  ['Speed', (lap) => quantity('speed', lap.speed_kmh), 'number wide-only'],
  WEIGHT,
  ...PEAK,
], laps, 'latest');

export function carsPanel(seq) {
  const body = html('div');
  const lapsBody = html('div');
  const lapsTitle = html('span');
  const laps = new Resource(30, () => draw(train));
  const view = choice('Rows', ['Cars', 'Axles'], kept('rows') === 'axles' ? 1 : 0, () => {
    keep('rows', view.chosen ? 'axles' : '');
    draw(train);
  });
  const showsAxles = () => view.chosen === 1 || train.makeup.cars.length === 0;
  const lapsQuery = () => `car=${encodeURIComponent(kept('car'))}`;
  const followed = panel(lapsTitle, { aside: html('div', { class: 'controls' }, downloads(() => `laps?seq=${seq}&${lapsQuery()}`)) }, lapsBody);
  const aside = html('div', { class: 'controls' }, view.element, downloads(() => `${showsAxles() ? 'axles' : 'cars'}?seq=${seq}`));
  const element = page(followed, panel('Cars and axles', { aside }, body));
  let train = null;

  function draw(latest) {
    train = latest;
    element.hidden = !train?.makeup.axles.length;
    followed.hidden = !kept('car');
    if (element.hidden) return;
    view.element.hidden = train.makeup.cars.length === 0;
    patch(body, showsAxles() ? axleTable(train.makeup) : carTable(train.makeup),
      caption('Counted from the locomotives’ end, with the locomotives, as in the alarms. A peak well above the static load is a wheel’s impact.'));
    if (followed.hidden) return;
    const path = `trains/${seq}/laps?${lapsQuery()}`;
    const value = laps.answers(path) ? laps.value : null;
    if (!laps.problem) laps.renew(path);
    patch(lapsTitle, `Car ${kept('car')} from lap to lap`);
    patch(lapsBody, progress({ value, problem: laps.problem }), value && lapTable(value),
      caption('The nearest trains that have the same cars, from either end.'));
  }

  body.addEventListener('click', ({ target }) => {
    if (!target.matches('button')) return;
    keep('car', target.value);
    laps.problem = null;
    draw(train);
    followed.scrollIntoView();
  });
  return { element, draw };
}
