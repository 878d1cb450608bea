const [COLUMNS, ROWS, FINER] = [24, 12, 20];

/** The grid over the unit square on which `misfit` wants the density. */
export const GRID: [number, number] = [COLUMNS * FINER, ROWS * FINER];

/**
 * Pearson's test of points against a density, in standard deviations: right samplers give about -3 to 3.
 * Both lists have four floats an entry. A point outside the square is a sample that failed.
 */
export function misfit(points: Float32Array, densities: Float32Array): number {
  const count = points.length / 4;
  const bins = Array.from({ length: COLUMNS * ROWS }, () => ({ seen: 0, expected: 0 }));
  const binAt = (x: number, y: number) =>
    bins[Math.min(Math.floor(y * ROWS), ROWS - 1) * COLUMNS + Math.min(Math.floor(x * COLUMNS), COLUMNS - 1)];

  for (let at = 0; at < points.length; at += 4) {
    const [x, y] = points.subarray(at, at + 2);
    if (Math.min(x, y) >= 0 && Math.max(x, y) <= 1) binAt(x, y).seen++;
  }
  const [width, height] = GRID;
  for (let i = 0; i < width * height; i++) {
    const bin = binAt(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height);
    bin.expected += (count * densities[4 * i]) / (width * height);
  }

  // The test needs a few samples in each bin, so the rare ones are pooled.
  const pool = { seen: 0, expected: 0 };
  for (const { seen, expected } of bins.filter(({ expected }) => !(expected >= 5))) {
    pool.seen += seen;
    pool.expected += expected;
  }
  const tested = [...bins.filter(({ expected }) => expected >= 5), pool];
  const chiSquared = tested.reduce(
    (sum, bin) => sum + (bin.seen - bin.expected) ** 2 / Math.max(bin.expected, 1),
    0,
  );

  // Wilson and Hilferty: the cube root is close to normally distributed.
  const variance = 2 / (9 * tested.length);
  return (Math.cbrt(chiSquared / tested.length) - (1 - variance)) / Math.sqrt(variance);
}
