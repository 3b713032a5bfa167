// The health of the gauges, their sources and the gateway.
import { html, patch } from './dom.js';
import { capital, count, duration, moment, number, percent, stress, words } from './format.js';
import { silence } from './freshness.js';
import { badge, empty, page, pairs, panel, small, table } from './parts.js';

const hundredths = (mpa) => (mpa == null ? null : Math.round(mpa * 100) / 100);
const megabytes = (bytes) => `${number(bytes / 1e6)} MB`;

function coverage({ covered_seconds: covered, uncovered_seconds: uncovered }) {
  return percent(covered + uncovered > 0 ? covered / (covered + uncovered) : null);
}

function channels(site) {
  const unheard = ({ id }) => site.stale?.all
    || site.status.sources.some((source) => source.id === site.channel_sources[id] && silence(site, source));
  const health = (channel) => {
    if (channel.health !== 'ok') return badge('warning', capital(words(channel.health)));
    return unheard(channel) ? badge('unknown', 'No live data') : badge('ok', 'Sound');
  };
  return table('Gauges', [
    ['Gauge', ({ id }) => id],
    ['Health', (channel) => [health(channel), channel.warnings.map((text) => small(text))], 'prose'],
    ['Live stress', (channel) => stress(unheard(channel) ? null : hundredths(channel.reading.stress_mpa)), 'number'],
    ['Noise', ({ reading }) => stress(reading.noise_mpa), 'number'],
    ['Zero', ({ zero }) => [zero.mode, zero.mode !== 'none' && !zero.verified && small('not verified')], 'number'],
    ['Samples', ({ samples }) => count(samples), 'number'],
    ['Rejected', ({ rejected }) => count(rejected), 'number'],
    ['Coverage', coverage, 'number'],
  ], [...site.status.channels].sort((a, b) => (a.health === 'ok') - (b.health === 'ok')), 'cards');
}

function sources(site) {
  const state = (source) => {
    const cause = site.stale?.all ? 'the gateway’s figures are not current' : silence(site, source);
    return cause ? [badge('unknown', 'No live data'), small(capital(cause))] : badge('ok', 'Running');
  };
  return table('Sources', [
    ['Source', ({ id }) => id],
    ['State', state, 'prose'],
    ['Rate', (source) => `${number(source.rate_hz, 4)} Hz`, 'number'],
    ['Monitored', (source) => duration(source.monitored_s), 'number'],
    ['Missed', (source) => duration(source.missed_s), 'number'],
    ['Overruns', ({ overruns }) => count(overruns), 'number'],
    ['Trains', ({ traffic }) => count(traffic.count), 'number'],
    ['Coverage', (source) => percent(source.coverage), 'number'],
  ], site.status.sources, 'cards');
}

const gateway = ({ storage, clock, time }) => pairs('facts', [
  ['Store', storage.problem ?? 'being written'],
  ['Size of the store', megabytes(storage.size_bytes)],
  ['Free space', megabytes(storage.free_bytes)],
  ['Clock', moment(time, clock.set)],
]);

export function gaugesPage() {
  const element = page();
  return {
    element,
    update: (site) => patch(element,
      html('h1', null, 'Gauges'),
      panel('Channels', {}, site.status.channels.length ? channels(site) : empty('The configuration has no channels.')),
      panel('Sources', {}, site.status.sources.length ? sources(site) : empty('The configuration has no sources.')),
      panel('Gateway', {}, gateway(site.status))),
  };
}
