// What stands around every page: the bar, the warning of stale data, the title and the footer.
import { html, patch } from './dom.js';
import { moment, plural, zone } from './format.js';
import { headline } from './overview-page.js';
import { badge } from './parts.js';

const PAGES = [['', 'Overview'], ['trains', 'Trains'], ['alarms', 'Alarms'], ['gauges', 'Gauges']];

const byId = (id) => document.getElementById(id);

/** `site` is null before the gateway's first answer; `section` is the first word of the address. */
export function drawFrame(site, stale, section) {
  const alarms = site?.alarms.filter((alarm) => alarm.active || alarm.unanswered).length ?? 0;
  patch(byId('pages'), PAGES.map(([path, name]) =>
    html('a', { href: `#/${path}`, 'aria-current': path === (section === 'details' ? '' : section) && 'page' },
      name, path === 'alarms' && alarms > 0 && html('span', { class: 'count' }, alarms))));
  patch(byId('pulse'), stale ? badge('warning', stale.word) : site ? badge('ok', 'Live') : badge('unknown', 'Connecting'));
  // A screen reader is told the title once, and not each second that the text counts.
  patch(byId('stale'), stale && [html('strong', null, stale.title), html('span', { 'aria-live': 'off' }, ` ${stale.text}`)]);
  document.body.classList.toggle('disconnected', Boolean(stale?.all));
  if (!site) return;
  const { status } = site;
  document.title = `${stale?.word ?? headline(site)} · ${status.site} · Girderwatch`;
  patch(byId('site'), status.site);
  patch(byId('spoken'), `${headline(site)}. ${plural(site.active, 'active alarm')}.`);
  patch(byId('footer'), `Figures of ${moment(status.time, status.clock.set)}. Times are in ${zone()}. `,
    'Lives and crack sizes are modelled from measured strain, and do not replace an inspection.');
}
