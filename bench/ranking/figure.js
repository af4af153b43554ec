// docs/ranking.svg: a few estimates against what they claim to predict.
import { figure, rho } from '../../dist/report/validate-text.js';

const PANELS = ['faultCoverage', 'assumedCoverage', 'bistArea', 'testabilityGrade', 'ccTimesCo', 'cop'];
const [COLUMNS, WIDTH, HEIGHT] = [3, 300, 260];
const [LEFT, RIGHT, TOP, BOTTOM] = [58, 18, 30, 42];
/** Okabe and Ito's, and a grey. */
const COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#d55e00',
  '#56b4e9',
  '#999999',
  '#000000',
  '#f0e442',
];

const text = (x, y, words, more = '') =>
  `<text x="${x}" y="${y}" ${more}>${words.replaceAll('&', '&amp;')}</text>`;

export function scatterFigure({ rows, metrics }) {
  const designs = new Map(rows.map(({ behaviour, design }) => [behaviour, design]));
  const colourOf = (behaviour) => COLOURS[[...designs.keys()].indexOf(behaviour) % COLOURS.length];
  const [width, bottom] = [COLUMNS * WIDTH, Math.ceil(PANELS.length / COLUMNS) * HEIGHT];
  const panels = PANELS.map((name, at) => {
    const place = `translate(${(at % COLUMNS) * WIDTH} ${Math.floor(at / COLUMNS) * HEIGHT})`;
    return `<g transform="${place}">\n${panel(
      metrics.find((metric) => metric.name === name),
      colourOf,
    )}\n</g>`;
  });
  const legend = [...designs].map(([behaviour, design], at) => {
    const x = LEFT + (at * (width - LEFT)) / designs.size;
    return `<circle cx="${x}" cy="${bottom + 8}" r="4" fill="${colourOf(behaviour)}"/>${text(x + 9, bottom + 12, design, 'text-anchor="start"')}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 26}" width="${width}" height="${bottom + 26}" font-family="sans-serif" font-size="11" text-anchor="middle">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels,
    ...legend,
    '</svg>\n',
  ].join('\n');
}

function panel({ name, against, spearman, verdict, withinBehaviour, points }, colourOf) {
  const [right, bottom] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = scale(
    points.map(({ estimate }) => estimate),
    LEFT + 6,
    right - 6,
  );
  const y = scale(
    points.map(({ measured }) => measured),
    bottom - 6,
    TOP + 6,
  );
  const dots = [...new Set(points.map(({ behaviour }) => behaviour))].map((own) => {
    const places = points.flatMap(({ behaviour, estimate, measured }) =>
      behaviour === own ? `M${x.at(estimate)} ${y.at(measured)}h0` : [],
    );
    return `<path d="${[...new Set(places)].join('')}" stroke="${colourOf(own)}" stroke-width="5" stroke-linecap="round" opacity=".7"/>`;
  });
  const [middleX, middleY] = [(LEFT + right) / 2, (TOP + bottom) / 2];
  return [
    text(middleX, TOP - 9, `${name}: ρ ${rho(spearman)}, ${verdict}`, 'font-weight="bold" font-size="12"'),
    `<rect x="${LEFT}" y="${TOP}" width="${right - LEFT}" height="${bottom - TOP}" fill="none" stroke="#bbb"/>`,
    ...x.ticks.map((value) => text(x.at(value), bottom + 14, figure(value))),
    ...y.ticks.map((value) => text(LEFT - 4, y.at(value) + 4, figure(value), 'text-anchor="end"')),
    text(middleX, bottom + 29, withinBehaviour ? 'estimate, ranked within each behaviour' : 'estimate'),
    text(-middleY, 16, against, 'transform="rotate(-90)"'),
    ...dots,
  ].join('\n');
}

/** Linear, with ticks at round values. */
function scale(values, from, to) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || 1;
  const decade = 10 ** Math.floor(Math.log10(span / 5));
  const step = [1, 2, 5, 10].map((each) => each * decade).find((each) => span / each <= 5);
  const ticks = [];
  for (let turn = Math.ceil(least / step); turn * step <= most + 1e-9; turn++) ticks.push(turn * step);
  return { ticks, at: (value) => Math.round(from + ((value - least) / span) * (to - from)) };
}
