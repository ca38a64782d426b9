import { enginesOf, formatFigure, meanRatio } from './report.ts';
import type { Row } from './session.ts';

const WIDTH = 760;
const LEFT = 230;
const RIGHT = 110;
const TOP = 60;
const BAR = 20;
const COLOURS = { saxon: '#1f6feb', 'saxon-js': '#bf8700', fontoxpath: '#1a7f37', xpath: '#8250df' };

const text = (x: number, y: number, content: string, anchor = 'start') =>
  `<text x="${x.toFixed(1)}" y="${y}" text-anchor="${anchor}">${content.replace(/[<&]/g, (c) => `&#${c.charCodeAt(0)};`)}</text>`;

/** A bar for each group and peer: its run time as a multiple of xjit's, on a logarithmic scale. */
export function drawChart(groups: Record<string, Row[]>): string {
  const bars = Object.entries(groups).flatMap(([group, rows]) =>
    enginesOf(rows).flatMap((engine) => {
      const ratio = meanRatio(rows, engine, 'run');
      return ratio === undefined ? [] : [{ group, engine, of: rows.length, ...ratio }];
    }),
  );
  const powers = bars.map(({ mean }) => Math.log10(mean));
  const [lowest, highest] = [Math.floor(Math.min(0, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const xOf = (power: number) => LEFT + ((power - lowest) / (highest - lowest)) * (WIDTH - LEFT - RIGHT);

  let y = TOP;
  const shapes = bars.flatMap(({ group, engine, mean, count, of }, index) => {
    const opensGroup = group !== bars[index - 1]?.group;
    y += opensGroup && index > 0 ? BAR * 1.5 : BAR;
    const [from, to] = [xOf(0), xOf(powers[index])].sort((a, b) => a - b);
    return [
      ...(opensGroup ? [text(12, y - 6, group)] : []),
      text(LEFT - 10, y - 6, engine, 'end'),
      `<rect x="${from.toFixed(1)}" y="${y - BAR + 2}" width="${(to - from).toFixed(1)}" height="${BAR - 4}" fill="${COLOURS[engine]}"/>`,
      text(to + 6, y - 6, `${formatFigure(mean)}×${count < of ? ` (${count} of ${of})` : ''}`),
    ];
  });
  const grid = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index).flatMap((power) => [
    `<path d="M${xOf(power).toFixed(1)} ${TOP - 6}V${y + 6}" stroke="${power === 0 ? '#24292f' : '#d0d7de'}"/>`,
    text(xOf(power), TOP - 12, power === 0 ? 'xjit' : `${10 ** power}×`, 'middle'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + BAR}" font-family="sans-serif" font-size="13">`,
    '<title>Run times of the peers as multiples of those of xjit</title>',
    '<rect width="100%" height="100%" fill="white"/>',
    text(12, 22, "Run time as a multiple of xjit's (geometric mean; further right is slower)"),
    ...grid,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
