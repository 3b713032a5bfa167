// Controls whose values are kept in the page's address, so that Back, a reload and a bookmark all keep them.
import { download } from './api.js';
import { html } from './dom.js';
import { unitSystem } from './format.js';

const address = () => location.hash.split('&');

/** The value that the address holds under a name, or else ''. */
export const kept = (name) => new URLSearchParams(address().slice(1).join('&')).get(name) ?? '';

export function keep(name, value) {
  const [path, ...pairs] = address();
  const values = new URLSearchParams(pairs.join('&'));
  if (value) values.set(name, value);
  else values.delete(name);
  history.replaceState(null, '', [path, values.toString()].filter(Boolean).join('&'));
}

/** Makes an input or a select start from the address, and write to it. */
export function bound(name, control, changed) {
  control.name = name;
  if (kept(name)) control.value = kept(name);
  if (control.selectedIndex < 0) control.selectedIndex = 0;
  control.addEventListener('change', () => {
    keep(name, control.value);
    changed();
  });
  return control;
}

/** `options` are [name for people, value]. */
export const select = (name, options, changed) =>
  bound(name, html('select', null, options.map(([text, value]) => html('option', { value }, text))), changed);

/** A first and a last day, both included. `days()` is `FROM..TO` as the API takes it, or '' while neither is given. */
export function dayRange(prefix, [firstLabel, lastLabel], changed) {
  const [first, last] = ['from', 'to'].map((end) => bound(prefix + end, html('input', { type: 'date', max: '9999-12-31' }), changed));
  return {
    first,
    last,
    elements: [html('label', null, firstLabel, first), html('label', null, lastLabel, last)],
    days: () => (first.value || last.value ? `${first.value}..${last.value}` : ''),
  };
}

/** Buttons that save a table in the page's units. `path()` is its name and query, such as `cars?seq=12`. */
export function downloads(path) {
  const problem = html('span', { class: 'problem', role: 'alert' });
  const buttons = [['CSV', 'csv'], ['Excel', 'xlsx'], ['MATLAB', 'mat']].map(([name, format]) => {
    const button = html('button', { type: 'button', 'data-format': format, 'aria-label': `Download as ${name}` }, name);
    button.addEventListener('click', async () => {
      problem.textContent = await download(`export/${path().replace(/&units=\w+/, '')}&format=${format}&units=${unitSystem()}`)
        .then(() => '', (error) => `Not saved: ${error.message}.`);
    });
    return button;
  });
  return html('span', { class: 'downloads' }, 'Download', html('span', { class: 'choice' }, buttons), problem);
}
