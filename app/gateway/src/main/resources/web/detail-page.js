// All that is known of one detail.
import { alarmCards } from './alarm-cards.js';
import { Resource } from './api.js';
import { comparePanel } from './compare-panel.js';
import { alongPanel } from './along-panel.js';
import { crackDrawing } from './crack-drawing.js';
import { damagePanel } from './damage-panel.js';
import { crackFacts, cycleFacts, damageFacts, inspections, notes } from './detail-facts.js';
import { KEY_FIGURES, reasons } from './detail-figures.js';
import { html, patch } from './dom.js';
import { capital } from './format.js';
import { CRACK, DAMAGE, lifePanel } from './life-panel.js';
import { matrix } from './matrix.js';
import { empty, icon, levelName, page, pairs, panel, progress } from './parts.js';
import { spectrumPanel } from './spectrum-panel.js';
import { tracePanel } from './trace-panel.js';

/** A panel of text or drawings, which is hidden while it has no content. */
function section(title, half) {
  const body = html('div');
  const element = panel(title, { half }, body);
  element.hidden = true;
  return {
    element,
    show(content) {
      element.hidden = !content;
      patch(body, content || null);
    },
  };
}

const heading = (detail) =>
  html('section', { class: `verdict ${detail.level}` }, icon(detail.level), html('div', null,
    html('h1', null, detail.id),
    detail.place && html('p', null, capital(detail.place)),
    html('p', null, html('strong', null, levelName(detail.level)), detail.findings.length > 0 && `. ${reasons(detail)}`),
    detail.verdict.action && html('p', null, html('strong', null, 'What to do: '), detail.verdict.action)));

export function detailPage(id) {
  const path = `details/${encodeURIComponent(id)}`;
  const top = page();
  const trace = tracePanel(false);
  const lives = [lifePanel(DAMAGE), lifePanel(CRACK)];
  const spectrum = spectrumPanel();
  const along = alongPanel();
  const comparison = comparePanel(id);
  const byDay = damagePanel(path, comparison.suggest);
  const rainflow = section('Rainflow matrix', true);
  const drawing = section('Crack, to scale', true);
  const growth = section('Crack model', true);
  const counting = section('Cycles', true);
  const damage = section('Damage', true);
  const visits = section('Inspections and repairs', false);
  const panels = [along, trace, ...lives, drawing, growth, spectrum, rainflow, counting, damage, byDay, comparison, visits];
  const rest = page(panels.map(({ element }) => element));
  const view = new Resource(2, draw);
  const history = new Resource(10, draw);
  const cycles = new Resource(10, draw);
  let site = null;

  function draw() {
    if (!view.value) return;
    const { detail, plate, curve } = view.value;
    lives.forEach((life) => life.update(view.value, history, site.status.time));
    spectrum.update(cycles, curve);
    byDay.draw(detail);
    comparison.draw();
    rainflow.show([progress(cycles), cycles.value && matrix(cycles.value.cells)]);
    drawing.show(plate && detail.crack && crackDrawing(plate, detail.crack));
    growth.show(detail.crack && crackFacts(detail));
    counting.show(cycleFacts(detail));
    damage.show(detail.miner && damageFacts(detail));
    visits.show(detail.inspections.length > 0 && inspections(detail));
  }

  return {
    element: page(top, rest),
    update(latest) {
      site = latest;
      const detail = site.details.find((candidate) => candidate.id === id);
      rest.hidden = !detail;
      if (!detail) return patch(top, empty(`This site has no detail ${id}.`));
      const remarks = [...detail.notes, ...detail.channels.flatMap((channel) => channel.warnings.map((text) => `${channel.id}: ${text}`))];
      patch(top,
        heading(detail),
        alarmCards(site, site.alarms.filter((alarm) => alarm.detail === id
          || detail.channels.some((channel) => [`sensor-${channel.id}`, `source-${site.channel_sources[channel.id]}`].includes(alarm.id)))),
        html('section', { class: 'panel', 'aria-label': 'Key figures' },
          pairs('tiles', KEY_FIGURES.map(([name, figure]) => [name, ...figure(detail)])),
          remarks.length > 0 && notes(remarks), view.problem && progress(view)));
      along.update(detail);
      trace.element.hidden = Boolean(detail.inference);
      trace.update(detail, view.value?.limits ?? []);
      view.renew(path);
      byDay.renew();
      comparison.renew();
      history.renew(`${path}/history`);
      cycles.renew(`${path}/spectrum`);
    },
    restyle() {
      trace.restyle();
      draw();
    },
    close: () => [along, trace, ...lives, byDay, comparison, spectrum].forEach((part) => part.close()),
  };
}
