// The forms for answering an alarm and for giving a token.
import { byWhom, howOften, whatHappened } from './alarm-cards.js';
import { answer, SERVER } from './api.js';
import { html, patch } from './dom.js';
import { capital, inPageUnits, moment } from './format.js';
import { small } from './parts.js';
import { settings } from './settings.js';

const WHO = { acknowledge: 'Who has seen it', shelve: 'Who shelves it', unshelve: 'Who ends the shelving' };
const NOTICE_MS = 8000;

const dialog = document.getElementById('acknowledge');
const form = dialog.querySelector('form');
const problem = form.querySelector('.problem');
const { by, why, token, duration, cancel, send } = form.elements;

/** The notes that were typed and not yet stored, by what they were for. */
const drafts = new Map();

/** What the form is open for, or null. A reply that comes for anything else must leave the form alone. */
let asked = null;
let noticeTimer;

function describe(alarm) {
  patch(form.querySelector('.subject'), whatHappened(alarm), ' ', alarm.action && html('strong', null, alarm.action),
    alarm.unanswered && small(howOften(alarm)));
}

/** A failure stays until it is tapped, since the alarm then still wants its answer. */
function notice(text, failed) {
  const element = document.getElementById('notice');
  patch(element, text);
  element.className = failed ? 'critical' : 'plain';
  element.onclick = () => patch(element);
  clearTimeout(noticeTimer);
  if (!failed) noticeTimer = setTimeout(() => patch(element), NOTICE_MS);
}

const answeredBy = ({ acknowledgement }) => `Already acknowledged at ${moment(acknowledgement.time)} ${byWhom(acknowledgement)}`;

function explain(error, { verb, alarm }) {
  const latest = verb === 'acknowledge' && error.alarm;
  if (latest?.acknowledgement) return answeredBy(latest);
  if (latest && latest.revision !== alarm.revision) return 'Not acknowledged: the alarm has changed. Read the new figures first.';
  return `${inPageUnits(capital(error.message)).replace(/\.$/, '')}.`;
}

async function submit(request, done) {
  const { verb, alarm, key } = request;
  if (!by.value.trim()) {
    patch(problem, 'Enter your name, or your crew’s.');
    return by.focus();
  }
  const typed = { by: by.value, why: why.value };
  const secret = token.value;
  const more = { acknowledge: { revision: alarm.revision }, shelve: { duration_s: Number(duration.value) } }[verb];
  send.disabled = true;
  patch(problem);
  try {
    const reply = await answer(alarm.id, verb, { ...typed, ...more }, secret);
    settings.by.set(typed.by);
    settings.token.set(secret);
    drafts.delete(key);
    if (asked === request) dialog.close();
    else notice(reply.message, false);
  } catch (error) {
    const text = explain(error, request);
    if (asked !== request) return notice(`${alarm.id}: ${text}`, true);
    patch(problem, text);
    if (error.alarm) describe(request.alarm = error.alarm);
    send.disabled = false;
  } finally {
    done();
  }
}

/** Asks who acknowledges, shelves or unshelves the alarm as it is now, and calls `done` once the gateway has replied. */
export function askToAnswer(verb, alarm, done) {
  const request = { verb, alarm, key: `${verb} ${alarm.id}` };
  asked = request;
  patch(form.querySelector('h2'), `${capital(verb)} ${alarm.id}`);
  patch(form.querySelector('.who'), WHO[verb]);
  patch(send, capital(verb));
  patch(problem);
  describe(alarm);
  duration.closest('label').hidden = verb !== 'shelve';
  by.value = settings.by.get() ?? '';
  why.value = drafts.get(request.key) ?? '';
  token.value = settings.token.get() ?? '';
  send.disabled = false;
  why.oninput = () => drafts.set(request.key, why.value);
  form.onsubmit = (event) => {
    event.preventDefault();
    submit(request, done);
  };
  dialog.showModal();
}

/** Tells someone who is filling in the form that another has answered first. */
export function followAlarms(alarms) {
  const latest = asked?.verb === 'acknowledge' && !send.disabled && alarms.find(({ id }) => id === asked.alarm.id);
  if (latest?.acknowledgement) patch(problem, answeredBy(latest));
}

export const closeDialogs = () => document.querySelectorAll('dialog[open]').forEach((open) => open.close());

/** Resolves once a token has been entered, or the form has been closed. */
export function askForToken(refused) {
  const signIn = document.getElementById('sign-in');
  const entry = signIn.querySelector('form');
  patch(entry.querySelector('.problem'), refused ? `The ${SERVER} did not accept that token.` : null);
  entry.reset();
  entry.onsubmit = (event) => {
    event.preventDefault();
    settings.token.set(entry.elements.token.value);
    signIn.close();
  };
  signIn.showModal();
  return new Promise((resolve) => signIn.addEventListener('close', resolve, { once: true }));
}

cancel.addEventListener('click', () => dialog.close());
dialog.addEventListener('close', () => {
  if (!dialog.open) asked = null;
});
