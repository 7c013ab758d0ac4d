/** Seeded and quick by default. `npm run test:long` sets the two variables. */
export function runs(share = 1) {
  const { PROPERTY_RUNS = "1000", PROPERTY_SEED = "20" } = process.env;
  return { numRuns: Math.ceil(Number(PROPERTY_RUNS) * share), seed: Number(PROPERTY_SEED) };
}
