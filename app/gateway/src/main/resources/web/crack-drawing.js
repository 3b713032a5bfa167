// The crack in its plate, to scale: from above, and in section where the thickness is known.
import { hasTwoTips } from './condition.js';
import { svg } from './dom.js';
import { convert, length, number, roundStep, unit } from './format.js';
import { caption } from './parts.js';

const WIDTH = 400;
const ROOM = 340;
const PLAN_HEIGHT = 84;
const SECTION_HEIGHT = 110;

const line = (d) => svg('path', { class: 'line', d });
const text = (x, y, content) => svg('text', { x, y }, content);
const box = (kind, half, top, height) => svg('rect', { class: kind, x: -half, y: top, width: 2 * half, height });
const dimension = (from, to, y, label) => [line(`M${from} ${y - 4}v8m0-4H${to}m0-4v8`), text((from + to) / 2, y + 18, label)];

/** Where each tip starts, in mm from the plate's centre line, and which way it grows. */
function tips(plate) {
  if (plate.geometry === 'edge') return [[-plate.width_mm / 2, 1]];
  const radius = (plate.hole_diameter_mm ?? 0) / 2;
  return [[radius, 1], [-radius, -1]].slice(0, radius ? plate.cracks : 2);
}

function plan(plate, sizes) {
  const hole = plate.hole_diameter_mm;
  const scale = Math.min(ROOM / plate.width_mm, (PLAN_HEIGHT - 16) / (hole ?? 0));
  const half = plate.width_mm / 2 * scale;
  const middle = PLAN_HEIGHT / 2;
  const arrows = (x) => line(`M${x} 26V8m-4 5 4-5 4 5M${x} ${PLAN_HEIGHT - 26}v18m-4-5 4 5 4-5`);
  return [
    box('steel', half, 0, PLAN_HEIGHT),
    hole && svg('circle', { class: 'hole', cy: middle, r: hole / 2 * scale }),
    [-0.7, 0.7].map((share) => arrows(share * half)),
    sizes.map(([kind, , long]) => tips(plate).map(([from, way]) =>
      svg('path', { class: `slit ${kind}`, d: `M${from * scale} ${middle}h${way * long * scale}` }))),
    dimension(-half, half, PLAN_HEIGHT + 10, `From above: ${length(plate.width_mm)} wide${hole ? `, hole ${length(hole)}` : ''}`),
  ];
}

function section(plate, crack, sizes) {
  const radius = (plate.hole_diameter_mm ?? 0) / 2;
  const thick = plate.thickness_mm;
  const reach = Math.min(plate.width_mm / 2, radius + 1.25 * Math.max(thick / 2, ...sizes.map(([, , long]) => long)));
  const scale = Math.min(ROOM / 2 / reach, SECTION_HEIGHT / thick);
  const half = Math.min(ROOM / 2, plate.width_mm / 2 * scale);
  const bottom = thick * scale;
  const face = (kind, deep, long, from, way) => {
    const [a, c] = [deep * scale, long * scale];
    const front = hasTwoTips(crack) && deep < thick
      ? `h${way * c}a${c} ${a} 0 0 ${way > 0 ? 1 : 0} ${-way * c} ${a}`
      : `h${way * c}V${bottom}h${-way * c}`;
    return svg('path', { class: kind, d: `M${from * scale} 0${front}` });
  };
  const bar = roundStep(convert('length', 50 / scale));
  const barHalf = bar / convert('length', 1) * scale / 2;
  return {
    height: bottom + 35,
    shapes: [
      box('steel', half, 0, bottom),
      radius > 0 && [box('hole', radius * scale, 0, bottom), text(0, bottom / 2 + 4, 'hole')],
      sizes.map(([kind, deep, long]) => tips(plate).map(([from, way]) => face(kind, deep, long, from, way))),
      dimension(-barHalf, barHalf, bottom + 10, `In section: ${length(thick)} thick; the bar is ${number(bar)} ${unit('length')}`),
    ],
  };
}

/** A crack's size in words; one that goes through the plate has only a length. */
export function crackSize(crack, deep, long) {
  const reach = ['surface', 'centre'].includes(crack.geometry) ? 'to each side' : 'long';
  return `${hasTwoTips(crack) ? `${length(deep)} deep, ` : ''}${length(long)} ${reach}`;
}

export function crackDrawing(plate, crack) {
  const now = ['crack', crack.estimated_depth_mm, crack.estimated_length_mm];
  const sizes = crack.end ? [['end', crack.end.depth_mm, crack.end.length_mm], now] : [now];
  const cut = plate.thickness_mm == null ? null : section(plate, crack, sizes);
  const top = PLAN_HEIGHT + 46;
  const summary = `Solid: the modelled crack, ${crackSize(crack, now[1], now[2])}, from ${crack.measured ? 'a measured' : 'an assumed'} size.`
    + (crack.end ? ` Dashed: at the end of life, ${crackSize(crack, crack.end.depth_mm, crack.end.length_mm)}.` : '');
  return [
    svg('svg', { class: 'drawing', role: 'img', 'aria-label': summary, viewBox: `${-WIDTH / 2} -2 ${WIDTH} ${top + (cut?.height ?? 0)}` },
      plan(plate, sizes), cut && svg('g', { transform: `translate(0 ${top})` }, cut.shapes)),
    caption(summary),
  ];
}
