// Requests to the gateway. Paths are relative, so the page also works under a proxy's prefix.
import { settings } from './settings.js';

/** The fleet's page shares this file, and its requests go to a collector. */
export const SERVER = document.body.dataset.server ?? 'gateway';
const TIMEOUT_MS = { GET: 10_000, POST: 20_000 };

/** Gives the answer's JSON, or throws an Error whose `status` is absent if no answer came. */
async function request(path, token, init = {}, read = (response) => response.json()) {
  const headers = { ...init.headers };
  if (token) headers.Authorization = `Bearer ${token.replace(/[^!-~]/g, '')}`;
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), TIMEOUT_MS[init.method ?? 'GET']);
  let response;
  let body;
  try {
    response = await fetch(`api/${path}`, { ...init, headers, signal: abort.signal });
    body = await (response.ok ? read(response) : response.json());
  } catch {
    throw new Error(`the ${SERVER} does not answer`);
  } finally {
    clearTimeout(timer);
  }
  if (!response.ok) throw Object.assign(new Error(body.error), { status: response.status, alarm: body.alarm });
  return body;
}

export const get = (path) => request(path, settings.token.get());

/** Saves an answer as a file. A plain link could not carry the token. */
export async function download(path) {
  const [blob, name] = await request(path, settings.token.get(), {}, async (response) =>
    [await response.blob(), response.headers.get('Content-Disposition').match(/"(.*)"/)[1]]);
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** `verb` is acknowledge, shelve or unshelve. A refusal may carry the `alarm` as it now stands. */
export const answer = (alarm, verb, body, token) =>
  request(`alarms/${encodeURIComponent(alarm)}/${verb}`, token, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });

/** One resource of a page, asked for again when it is older than so many seconds, and never twice at once. */
export class Resource {
  value = null;
  problem = null;
  #path = null;
  #answered = null;
  #due = 0;
  #waiting = false;

  constructor(seconds, changed) {
    this.seconds = seconds;
    this.changed = changed;
  }

  /** Whether the value is the answer to this path, and not to an earlier one. */
  answers(path) {
    return path === this.#answered;
  }

  async renew(path) {
    if (path === this.#path && (this.#waiting || performance.now() < this.#due)) return;
    if (path.split('?')[0] !== this.#path?.split('?')[0]) this.value = null;
    this.#path = path;
    this.#waiting = true;
    const [value, problem] = await get(path).then((answer) => [answer, null], (error) => [this.answers(path) ? this.value : null, error.message]);
    if (path !== this.#path) return;
    Object.assign(this, { value, problem });
    if (!problem) this.#answered = path;
    this.#waiting = false;
    this.#due = problem ? 0 : performance.now() + this.seconds * 1000;
    this.changed();
  }
}
