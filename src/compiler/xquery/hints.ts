/** `; did you mean fn:substring?`, or nothing if no candidate is near. `lead` is put before the candidate. */
export function hint(written: string, candidates: Iterable<string>, lead = ''): string {
  let nearest: string | null = null;
  let limit = Math.min(3, Math.floor(written.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - written.length) > limit) continue;
    const distance = editDistance(written.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest === null ? '' : `; did you mean ${lead}${nearest}?`;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= left.length; row++) {
    const above = rows[row - 1];
    const costs = [row];
    for (let column = 1; column <= right.length; column++) {
      const replaced = above[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const isSwap = row > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swapped = isSwap ? rows[row - 2][column - 2] + 1 : replaced;
      costs.push(Math.min(above[column] + 1, costs[column - 1] + 1, replaced, swapped));
    }
    rows.push(costs);
  }
  return rows[left.length][right.length];
}
