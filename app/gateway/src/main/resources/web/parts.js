// The parts that pages are made of.
import { html, patch, svg } from './dom.js';
import { capital } from './format.js';

const CIRCLE = 'M10 1a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';

/** Each level has a name and a shape of its own, so that none depends on its colour. */
const LEVELS = {
  critical: ['Critical', 'M6.3 1h7.4L19 6.3v7.4L13.7 19H6.3L1 13.7V6.3z', 'M7 7l6 6m0-6-6 6'],
  warning: ['Warning', 'M8.7 2a1.5 1.5 0 0 1 2.6 0l8.3 14.2a1.5 1.5 0 0 1-1.3 2.3H1.7a1.5 1.5 0 0 1-1.3-2.3z', 'M10 7v4.5m0 3.4v.1'],
  unknown: ['Unknown', 'M10 0l10 10-10 10L0 10z', 'M7.8 7.9a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .7-1 1.3m0 3v.1'],
  info: ['Notice', 'M4 2h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H4a2 2 0 0 1-2-2V4a2 2 0 0 1 2-2z', 'M10 9.5V14m0-8v.1'],
  ok: ['Within limits', CIRCLE, 'M6 10.3l2.8 2.7L14 7.5'],
  plain: ['', CIRCLE, 'M6.5 10h7'],
};

export const levelName = (level) => LEVELS[level][0];

export const icon = (level) =>
  svg('svg', { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true' },
    svg('path', { d: LEVELS[level][1] }), svg('path', { class: 'mark', d: LEVELS[level][2] }));

export const badge = (level, text = levelName(level)) => html('span', { class: `badge ${level}` }, icon(level), text);
export const small = (...children) => html('small', null, children);
export const caption = (...children) => html('p', { class: 'caption' }, children);
export const empty = (text) => html('p', { class: 'empty' }, text);
export const page = (...children) => html('div', { class: 'page' }, children);
export const detailLink = (id) => html('a', { href: `#/details/${encodeURIComponent(id)}` }, id);

/** Sets the word "unknown" apart, so that it is never taken for a figure. */
export const known = (text) => (text === 'unknown' ? html('span', { class: 'not-known' }, text) : text);

export const meter = (share) =>
  svg('svg', { class: 'meter', 'aria-hidden': 'true' }, svg('rect', { width: `${Math.min(100, share * 100).toFixed(1)}%`, height: 6 }));

export const panel = (title, { half, aside }, ...children) =>
  html('section', { class: half ? 'panel half' : 'panel' }, html('header', null, html('h2', null, title), aside), children);

/** Rows of a name and its value; a row that is false or null is left out. */
export const pairs = (kind, rows) =>
  html('dl', { class: kind }, rows.filter(Boolean).map(([name, ...value]) =>
    html('div', null, html('dt', null, name), html('dd', null, value.map(known)))));

/** A column is [heading, cell(row), class]. The first column heads its row. */
export function table(label, columns, rows, kind = '') {
  const cells = (row) => columns.map(([heading, cell, style], i) =>
    html(i ? 'td' : 'th', { class: style, scope: !i && 'row', 'data-label': heading }, [cell(row)].flat().map(known)));
  return html('div', { class: `scroll ${kind}` },
    html('table', { 'aria-label': label },
      html('thead', null, html('tr', null, columns.map(([heading, , style]) => html('th', { class: style, scope: 'col' }, heading)))),
      html('tbody', null, rows.map((row) => html('tr', null, cells(row))))));
}

/** Buttons of which one is pressed; `chosen` is its index. */
export function choice(label, names, chosen, changed) {
  const element = html('span', { class: 'choice', role: 'group', 'aria-label': label });
  const state = { element, chosen };
  const draw = () => patch(element, names.map((name, i) =>
    html('button', { type: 'button', value: i, 'aria-pressed': String(i === state.chosen) }, name)));
  element.addEventListener('click', ({ target }) => {
    if (!target.matches('button')) return;
    state.chosen = Number(target.value);
    draw();
    changed();
  });
  draw();
  return state;
}

/** Says that a resource is still coming, or could not be renewed; otherwise nothing. */
export function progress({ value, problem }) {
  if (problem) return html('p', { class: 'problem' }, `${value ? 'Not renewed: ' + problem : capital(problem)}.`);
  return value ? null : empty('Loading…');
}
