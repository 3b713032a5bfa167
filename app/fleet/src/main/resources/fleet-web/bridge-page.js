// One bridge: its verdict, alarms, commands, details, damage over time and trains.
import { alarmCards } from './alarm-cards.js';
import { dataUsed, disk, heardAt, isOutdated, lastHeard, reason, tone, verdictBadge, verdictName, version } from './bridge-facts.js';
import { damageHistory } from './damage-history.js';
import { largestTip } from './detail-figures.js';
import { html, patch } from './dom.js';
import { capital, moment, number, powerOfTen, quantity, stress } from './format.js';
import { badge, caption, detailLink, empty, icon, meter, page, pairs, panel, small, table } from './parts.js';

const SEVERITIES = ['critical', 'warning', 'info'];
const STATES = { waiting: 'info', done: 'ok', refused: 'critical', expired: 'warning', cancelled: 'plain' };
const NONE = '–';
const numeric = (value) => (typeof value === 'number' ? value : null);

const detailColumns = (bridge) => [
  ['Detail', ({ detail }) => detailLink(detail), 'prose'],
  ['Condition', ({ verdict }) => [verdictBadge(verdict.level, bridge.silent), small((verdict.findings ?? []).map(({ message }) => message).join(' '))], 'prose'],
  ['Life left', ({ verdict }) => verdict.life_text ?? 'unknown'],
  ['Damage', ({ verdict }) => (verdict.damage_text ? [powerOfTen(verdict.damage_text), meter(verdict.damage)] : NONE)],
  ['Crack', largestTip],
  ['As of', ({ time }) => moment(time)],
];

const TRAIN_COLUMNS = [
  ['Train', (train) => [numeric(train.number) && `#${train.number} `, html('span', { class: 'seq' }, `seq ${train.seq}`)], 'short'],
  ['Start', ({ time }) => moment(time)],
  ['Speed', (train) => quantity('speed', numeric(train.speed_kmh)), 'number wide-only'],
  ['Weight', (train) => quantity('mass', numeric(train.gross_tonnes)), 'number'],
  ['Worst detail', ({ worst }) => worst?.id ?? NONE, 'number wide-only'],
  ['Its largest range', ({ worst }) => stress(numeric(worst?.max_range_mpa)), 'number wide-only'],
  ['Damage', ({ worst }) => number(worst?.damage), 'number'],
];

function waitsFor({ online, sent_at: sent, expires }) {
  return `${!online ? 'The gateway is offline.' : sent ? 'Sent, and not yet answered.' : 'About to be sent.'} It waits until ${moment(expires)}.`;
}

const COMMAND_COLUMNS = [
  ['Command', ({ summary, by, why }) => [capital(summary), small(`by ${by}${why ? `: ${why}` : ''}`)], 'prose'],
  ['State', (command) => [badge(STATES[command.state], capital(command.state)), small(command.answer ?? waitsFor(command))], 'prose'],
  ['Given', ({ given_at: time }) => moment(time), 'short'],
];

const TOLD_COLUMNS = [['Time', ({ time }) => moment(time)], ['Alarm', ({ alarm }) => alarm], ['Route', ({ route }) => route], ['To', ({ recipients }) => recipients]];

function heading({ bridge, time }) {
  const outdated = isOutdated(bridge);
  const level = tone(bridge.level, outdated);
  return html('section', { class: `verdict ${level}` }, icon(level),
    html('div', null,
      html('h1', null, `${bridge.site}: ${verdictName(bridge.level, outdated).toLowerCase()}`),
      bridge.action && html('p', null, html('strong', null, bridge.action)),
      html('p', null, reason(bridge)),
      bridge.silent && html('p', null, html('strong', null, 'The gateway is not being heard.'), ` All here is as of ${moment(bridge.heard_at)}.`)),
    pairs(null, [['Life left', bridge.life_text ?? 'unknown'], ['Last heard', ...lastHeard(bridge, time)]]));
}

/** Each card, with the command that waits for its alarm. An alarm's id here is `site/alarm`, as in the path of a command. */
function cards(view, alarms) {
  const urgency = (alarm) => (alarm.shelved_until ? 8 : alarm.unanswered ? 0 : 4) + SEVERITIES.indexOf((alarm.unanswered ?? alarm).severity);
  const sorted = [...alarms].sort((a, b) => urgency(a) - urgency(b));
  const section = alarmCards({ acknowledging: view.may_answer }, sorted);
  sorted.forEach((alarm, i) => {
    for (const command of view.commands.filter((each) => each.state === 'waiting' && `${each.site}/${each.alarm}` === alarm.id)) {
      section.children[i].querySelector('.text').append(
        html('p', { class: 'waiting' }, badge('info', 'Waiting'), ` ${capital(command.summary)}, by ${command.by}. ${waitsFor(command)}`));
    }
  });
  return section;
}

export function bridgePage(site) {
  const path = `bridges/${encodeURIComponent(site)}`;
  const history = damageHistory(path);
  const [top, below] = [page(), page()];
  const element = page(top, history.element, below);
  let alarms = [];

  // A detail has no page of its own here, so its link chooses it in the chart.
  element.addEventListener('click', (event) => {
    if (!event.target.matches('a[href^="#/details/"]')) return;
    event.preventDefault();
    history.choose(event.target.textContent);
  });
  return {
    element,
    path,
    seconds: 1.5,
    alarm: (id) => alarms.find((alarm) => alarm.id === id),
    close: history.close,
    update(view) {
      const { bridge, details, trains, commands, notifications, time } = view;
      alarms = view.alarms.map((alarm) => ({ ...alarm, id: `${site}/${alarm.id}` }));
      document.title = `${site} · Fleet · Girderwatch`;
      patch(top, heading(view), cards(view, alarms),
        html('div', null, alarms.length > 0 && !view.may_answer && caption('Answering alarms here needs the token of http.token-file. ',
          html('button', { type: 'button', 'data-sign-in': true }, 'Sign in'))),
        panel('Details, worst first', {}, details.length ? table('Details', detailColumns(bridge), details, 'cards') : empty('No detail has been reported.')));
      history.update(details.filter(({ verdict }) => verdict.damage != null).map(({ detail }) => detail));
      patch(below,
        panel('Latest trains', {}, trains.length ? table('Trains', TRAIN_COLUMNS, trains, 'latest') : empty('No train has been collected.')),
        panel('Commands and changes', {}, commands.length ? table('Commands', COMMAND_COLUMNS, commands, 'cards commands') : empty('None has been given.')),
        notifications.length > 0 && panel('Who was told', {}, table('Notifications', TOLD_COLUMNS, notifications, 'cards')),
        panel('Gateway', {}, pairs('tiles', [
          ['Last heard', ...lastHeard(bridge, time), heardAt(bridge)], ['Version', ...version(bridge)], ['Disk', ...disk(bridge)],
          ['Data this month', ...dataUsed(bridge, time)],
        ])));
    },
  };
}
