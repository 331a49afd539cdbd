import { expect, test } from 'vitest';
import { harmonicsUpTo, PARTS } from '../../../numerics/fourier/ring-series.js';
import { ringReader } from '../../../numerics/interpolation/ring-sheet.js';

const ROWS = 40;
const termOf = (place, m, part) => Math.cos(3 * place + m + part) * 0.8 ** Math.abs(m);

test.each([2, 40])('a series of harmonics up to %i is read anywhere within the error asked for', (highest) => {
  const harmonics = harmonicsUpTo(highest);
  const width = PARTS * harmonics.length;
  const values = Float64Array.from({ length: ROWS * width }, (_, i) =>
    termOf(Math.floor(i / width) / (ROWS - 1), harmonics[Math.floor((i % width) / PARTS)], i % PARTS),
  );
  const read = ringReader({ width, count: ROWS, values }, harmonics, 1e-7);
  for (const [place, angle] of [
    [0, 0],
    [0.37, -3.14],
    [0.61, 3.14],
    [1, -0.01],
  ]) {
    const found = new Float64Array(PARTS);
    read(place, Math.cos(angle), Math.sin(angle), 2, found);
    const real = harmonics.reduce(
      (sum, m) => sum + termOf(place, m, 4) * Math.cos(m * angle) - termOf(place, m, 5) * Math.sin(m * angle),
      0,
    );
    expect(found[4]).toBeNear(2 * real, 2e-7);
  }
});
