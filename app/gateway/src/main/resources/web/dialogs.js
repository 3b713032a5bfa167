// The forms for acknowledging an alarm and for giving a token.
import { acknowledge } from './api.js';
import { patch } from './dom.js';
import { capital, inPageUnits } from './format.js';
import { settings } from './settings.js';

/** Asks who has seen the alarm, and calls `done` once the gateway has stored it. */
export function askToAcknowledge(alarm, done) {
  const dialog = document.getElementById('acknowledge');
  const form = dialog.querySelector('form');
  const { by, why, token, cancel, send } = form.elements;
  const problem = form.querySelector('.problem');
  patch(form.querySelector('h2'), `Acknowledge ${alarm.id}`);
  patch(form.querySelector('.subject'), inPageUnits(alarm.message));
  patch(problem);
  by.value = settings.by.get() ?? '';
  why.value = '';
  token.value = settings.token.get() ?? '';
  cancel.onclick = () => dialog.close();
  form.onsubmit = async (event) => {
    event.preventDefault();
    send.disabled = true;
    try {
      await acknowledge(alarm.id, by.value, why.value, token.value);
      settings.by.set(by.value);
      settings.token.set(token.value);
      dialog.close();
      done();
    } catch (error) {
      patch(problem, `${capital(error.message)}.`);
    } finally {
      send.disabled = false;
    }
  };
  dialog.showModal();
}

/** Resolves once a token has been entered. */
export function askForToken() {
  const dialog = document.getElementById('sign-in');
  const form = dialog.querySelector('form');
  patch(form.querySelector('.problem'), settings.token.get() ? 'The gateway did not accept that token.' : null);
  form.reset();
  form.onsubmit = (event) => {
    event.preventDefault();
    settings.token.set(form.elements.token.value);
    dialog.close();
  };
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = resolve));
}
