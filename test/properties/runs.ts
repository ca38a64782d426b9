/** Seeded and quick by default. PROPERTY_SCALE=100 runs a hundred times as many cases, and PROPERTY_SEED others. */
export function runs(quick) {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: quick * Number(process.env.PROPERTY_SCALE ?? 1) };
}
