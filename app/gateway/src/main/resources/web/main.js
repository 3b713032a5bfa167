// Starts the dashboard: asks the gateway each second, and shows the page that the address names.
// A page is {element, update(site)}, and may have restyle() for a change of units or theme, and close().
import { alarmsPage } from './alarms-page.js';
import { get } from './api.js';
import { assess } from './condition.js';
import { detailPage } from './detail-page.js';
import { askForToken, askToAnswer, closeDialogs, followAlarms } from './dialogs.js';
import { useCalendar, useUnits } from './format.js';
import { drawFrame } from './frame.js';
import { staleness } from './freshness.js';
import { gaugesPage } from './gauges-page.js';
import { overviewPage } from './overview-page.js';
import { settings } from './settings.js';
import { trainPage } from './train-page.js';
import { trainsPage } from './trains-page.js';

const POLL_MS = 1000;
const DARK = matchMedia('(prefers-color-scheme: dark)');
const main = document.getElementById('view');

let overview = null;
let problem = null;
let heard = now();
let asking = false;
let section = '';
let page = null;

/** Two clocks, since the steady one may stop while a phone sleeps, and the other may be set back. */
function now() {
  return [performance.now(), Date.now()];
}

const units = () => settings.units.get() ?? overview?.units ?? 'si';
const theme = () => settings.theme.get() ?? (DARK.matches ? 'dark' : 'light');

function draw() {
  const age = Math.max(...now().map((ms, i) => ms - heard[i])) / 1000;
  const stale = staleness(overview, { problem, age });
  const site = overview && assess(overview, stale);
  document.documentElement.dataset.theme = theme();
  document.getElementById('units').textContent = units().toUpperCase();
  useUnits(units());
  useCalendar(overview?.calendar);
  drawFrame(site, stale, section);
  main.hidden = !site;
  if (!site) return;
  page.update(site);
  followAlarms(site.status.alarms);
}

function restyle() {
  draw();
  page.restyle?.();
}

/** Draws at each beat, answered or not, so that a request that hangs cannot leave old figures looking live. */
async function poll() {
  if (asking) return draw();
  if (document.hidden && overview) return;
  asking = true;
  const token = settings.token.get();
  try {
    overview = await get('overview');
    heard = now();
    problem = null;
  } catch (error) {
    problem = error;
    if (error.status === 401 && token === settings.token.get()) await askForToken(Boolean(token));
  }
  asking = false;
  draw();
  // The reply was to a token that has been replaced since, by the form or by a link.
  if (token !== settings.token.get()) poll();
}

function pageFor(name, id) {
  if (name === 'details' && id) return detailPage(id);
  if (name === 'trains') return id ? trainPage(id) : trainsPage();
  return name === 'alarms' ? alarmsPage() : name === 'gauges' ? gaugesPage() : overviewPage();
}

function navigate() {
  const address = new URLSearchParams(location.hash.replace(/^#\//, '#page=').replaceAll('+', '%2B').slice(1));
  if (address.has('token')) {
    settings.token.set(address.get('token'));
    history.replaceState(null, '', `#/${address.get('page') ?? ''}`);
  }
  const [name, id] = (address.get('page') ?? '').split('/');
  section = name;
  closeDialogs();
  page?.close?.();
  page = pageFor(name, id);
  main.replaceChildren(page.element);
  draw();
}

function toggle(id, setting, next) {
  document.getElementById(id).addEventListener('click', () => {
    setting.set(next());
    restyle();
  });
}

toggle('units', settings.units, () => (units() === 'si' ? 'us' : 'si'));
toggle('theme', settings.theme, () => (theme() === 'dark' ? 'light' : 'dark'));
DARK.addEventListener('change', restyle);
document.getElementById('skip').addEventListener('click', () => main.focus());
main.addEventListener('click', ({ target }) => {
  const verb = ['acknowledge', 'shelve', 'unshelve'].find((name) => name in target.dataset);
  if (verb) askToAnswer(verb, overview.status.alarms.find(({ id }) => id === target.dataset[verb]), poll);
  else if ('signIn' in target.dataset) askForToken(false).then(poll);
});
addEventListener('hashchange', () => {
  navigate();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
addEventListener('pagehide', closeDialogs);
document.addEventListener('visibilitychange', () => {
  draw();
  poll();
});

navigate();
poll();
setInterval(poll, POLL_MS);
