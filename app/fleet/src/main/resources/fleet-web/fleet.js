// Starts the fleet's page: asks the collector for the view that the address names, again and again.
// A view is {element, path, seconds, update(answer)}, and may have alarm(id) and close().
import { get } from './api.js';
import { bridgePage } from './bridge-page.js';
import { bridgesPage } from './bridges-page.js';
import { askForToken, askToAnswer, closeDialogs } from './dialogs.js';
import { html, patch } from './dom.js';
import { capital, duration, moment, useCalendar, useUnits, zone } from './format.js';
import { badge, empty } from './parts.js';
import { settings } from './settings.js';

/** An answer that is this much older than its view's pace can no longer pass for live. */
const LATE_SECONDS = 12;
const DARK = matchMedia('(prefers-color-scheme: dark)');
const byId = (id) => document.getElementById(id);
const main = byId('view');

/** The view that is shown, with its latest answer, when that came, and what went wrong since. */
let shown = null;

const units = () => settings.units.get() ?? shown.answer?.display.units ?? 'si';
const theme = () => settings.theme.get() ?? (DARK.matches ? 'dark' : 'light');

/** Null while all is current. With `all`, nothing on the page can be trusted. */
function staleness({ view, answer, heard, problem }) {
  const age = (Date.now() - heard) / 1000;
  if (problem?.status === 401) return { all: true, word: 'Locked', title: 'The page needs a token.', text: 'Nothing is renewed without it.' };
  if (problem?.status === 404) return null;
  if (problem || age > view.seconds + LATE_SECONDS) {
    const what = answer ? `What you see is ${duration(Math.round(age))} old.` : 'Nothing is known of the fleet.';
    return { all: true, word: 'Offline', title: problem?.status ? `${capital(problem.message)}.` : 'No connection to the collector.', text: `${what} Trying again…` };
  }
  if (answer && !answer.collecting) return { all: true, word: 'Stale', title: 'The collector has no broker.', text: 'No bridge is being heard.' };
  return answer?.troubles.length ? { all: false, word: 'Fault', title: 'People may not be told.', text: answer.troubles.join(' ') } : null;
}

function drawFrame() {
  const { answer, problem, view } = shown;
  const stale = staleness(shown);
  document.documentElement.dataset.theme = theme();
  document.body.classList.toggle('disconnected', Boolean(stale?.all));
  byId('units').textContent = units().toUpperCase();
  patch(byId('pages'), html('a', { href: '#/', 'aria-current': view.path === 'fleet' && 'page' }, 'All bridges'));
  patch(byId('pulse'), stale ? badge('warning', stale.word) : answer || problem ? badge('ok', 'Live') : badge('unknown', 'Connecting'));
  patch(byId('stale'), stale && [html('strong', null, stale.title), html('span', { 'aria-live': 'off' }, ` ${stale.text}`)]);
}

function draw() {
  const { answer, problem, view } = shown;
  drawFrame();
  if (problem?.status === 404) return main.replaceChildren(empty(`${capital(problem.message)}.`));
  if (!answer) return;
  useUnits(units());
  useCalendar({ time_zone: answer.display.time_zone, day_starts: '00:00' });
  if (!view.element.isConnected) main.replaceChildren(view.element);
  view.update(answer);
  patch(byId('footer'), `As of ${moment(answer.time)}. Times are in ${zone()}. `,
    'Each verdict is its gateway’s own. Lives are modelled from measured strain, and do not replace an inspection.');
}

async function poll() {
  const asked = shown;
  if (asked.asking) return;
  asked.asking = true;
  const token = settings.token.get();
  try {
    Object.assign(asked, { answer: await get(asked.view.path), heard: Date.now(), problem: null });
  } catch (error) {
    asked.problem = error;
    if (error.status === 401 && asked === shown) {
      drawFrame();
      await askForToken(Boolean(token));
    }
  }
  asked.asking = false;
  asked.due = token === settings.token.get() ? performance.now() + asked.view.seconds * 1000 : 0;
  if (asked === shown) draw();
}

/** The frame is drawn at each beat, answered or not, so that a request that hangs cannot leave old figures looking live. */
function beat() {
  if (document.hidden) return;
  drawFrame();
  if (performance.now() >= shown.due) poll();
}

function navigate() {
  const address = new URLSearchParams(location.hash.replace(/^#\//, '#page=').replaceAll('+', '%2B').slice(1));
  if (address.has('token')) {
    settings.token.set(address.get('token'));
    history.replaceState(null, '', `#/${address.get('page') ?? ''}`);
  }
  const [name, site] = (address.get('page') ?? '').split('/');
  closeDialogs();
  shown?.view.close?.();
  shown = { view: name === 'bridges' && site ? bridgePage(site) : bridgesPage(), heard: Date.now(), due: 0 };
  main.replaceChildren(empty('Loading…'));
  drawFrame();
  poll();
}

function toggle(id, next) {
  byId(id).addEventListener('click', () => {
    settings[id].set(next());
    draw();
  });
}

toggle('units', () => (units() === 'si' ? 'us' : 'si'));
toggle('theme', () => (theme() === 'dark' ? 'light' : 'dark'));
DARK.addEventListener('change', draw);
byId('skip').addEventListener('click', () => main.focus());
main.addEventListener('click', ({ target }) => {
  const verb = ['acknowledge', 'shelve', 'unshelve'].find((name) => name in target.dataset);
  if (verb) askToAnswer(verb, shown.view.alarm(target.dataset[verb]), poll);
  else if ('signIn' in target.dataset) askForToken(false).then(poll);
});
addEventListener('hashchange', () => {
  navigate();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
addEventListener('pagehide', closeDialogs);
document.addEventListener('visibilitychange', beat);

navigate();
setInterval(beat, 500);
