import { type JudgedCase, keyOf } from './cases.ts';

const BRIEF_LENGTH = 400;

function brief(text: string): string {
  const line = text.trim().replace(/\s*\n\s*/g, '⏎');
  return line.length > BRIEF_LENGTH ? `${line.slice(0, BRIEF_LENGTH)}…` : line;
}

export function describeFailure(result: JudgedCase): string {
  const details = ['program', 'expected', 'actual'].filter((field) => result[field] !== undefined);
  const lines = details.map((field) => `  ${field.padEnd(8)} ${brief(result[field])}`);
  return [`${result.outcome} ${keyOf(result)}`, ...lines].join('\n');
}

/** A line for each group. The percentage is rounded down, so that 100% means all. */
export function summarize(profile: string, results: readonly JudgedCase[]): string[] {
  const groups = [...new Set(results.map(({ group }) => group))].sort();
  return groups.map((group) => {
    const members = results.filter((result) => result.group === group);
    const count = (wanted: string) => members.filter(({ outcome }) => outcome === wanted).length;
    const percentage = (Math.floor((10000 * count('pass')) / members.length) / 100).toFixed(2);
    const figure = `${count('pass')} of ${members.length} pass (${percentage}%)`;
    return `${profile} ${group}: ${figure}, ${count('wrong-code')} wrong-code, ${count('fail')} fail`;
  });
}
