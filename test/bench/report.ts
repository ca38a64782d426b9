import { ORACLE, SUBJECT } from './engines.ts';
import type { Row } from './session.ts';

const PROBLEM_LENGTH = 400;
const MEASURES_NOT_IN_MILLISECONDS = ['memory per byte', 'heap growth in kB', 'kB minified and gzipped'];

export const enginesOf = (rows: Row[]): string[] => [...new Set(rows.flatMap(({ answers }) => Object.keys(answers)))];

export function measuresOf(rows: Row[]): string[] {
  const answers = rows.flatMap((row) => Object.values(row.answers));
  return [...new Set(answers.flatMap(({ figures }) => Object.keys(figures)))];
}

/** A wrong output earns no figure. */
function figureOf({ answers }: Row, engine: string, measure: string): number | undefined {
  return answers[engine]?.problem ? undefined : answers[engine]?.figures[measure];
}

/** How many times xjit's figure the engine's is. */
function ratioOf(row: Row, engine: string, measure: string): number | undefined {
  const ratio = figureOf(row, engine, measure) / figureOf(row, SUBJECT, measure);
  return ratio > 0 && engine !== SUBJECT ? ratio : undefined;
}

/** The geometric mean over the workloads that have a ratio, and how many do. */
export function meanRatio(rows: Row[], engine: string, measure: string): { mean: number; count: number } | undefined {
  const ratios = rows.map((row) => ratioOf(row, engine, measure)).filter((ratio) => ratio !== undefined);
  if (ratios.length === 0) return undefined;
  const logarithm = ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length;
  return { mean: Math.exp(logarithm), count: ratios.length };
}

export const formatFigure = (value: number): string =>
  Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);

function align(cells: string[][]): string {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  const pad = (cell: string, column: number) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return cells.map((line) => line.map(pad).join('  ')).join('\n');
}

function table(group: string, rows: Row[], measure: string): string {
  const engines = enginesOf(rows).filter((engine) => rows.some((row) => figureOf(row, engine, measure) !== undefined));
  const cell = (row: Row, engine: string) => {
    const [figure, ratio] = [figureOf(row, engine, measure), ratioOf(row, engine, measure)];
    if (figure === undefined) return '-';
    return ratio === undefined
      ? formatFigure(figure)
      : `${formatFigure(figure)} ${`${formatFigure(ratio)}×`.padStart(7)}`;
  };
  const mean = (engine: string) => {
    const ratio = meanRatio(rows, engine, measure);
    if (ratio === undefined) return '';
    return `${ratio.count < rows.length ? `(${ratio.count} of ${rows.length}) ` : ''}${formatFigure(ratio.mean)}×`;
  };
  return align([
    [`${group}: ${measure}${MEASURES_NOT_IN_MILLISECONDS.includes(measure) ? '' : ', ms'}`, ...engines],
    ...rows.map((row) => [row.name, ...engines.map((engine) => cell(row, engine))]),
    ['geometric mean', ...engines.map(mean)],
  ]);
}

export function tables(group: string, rows: Row[]): string[] {
  return measuresOf(rows).map((measure) => table(group, rows, measure));
}

export function problems({ name, answers }: Row): string[] {
  const failed = Object.entries(answers).filter(([, { problem }]) => problem);
  return failed.map(
    ([engine, { problem }]) => `${name}, ${engine}: ${problem.replace(/\n/g, ' ').slice(0, PROBLEM_LENGTH)}`,
  );
}

/** A peer's failure is that peer's affair, but without Saxon-HE's output xjit's is unchecked. */
export const isFailure = ({ answers }: Row): boolean => Boolean(answers[SUBJECT]?.problem || answers[ORACLE]?.problem);
