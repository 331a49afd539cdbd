import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { setupOf } from '../../../harness/reflector/setup.js';
import { panelAt } from '../../../model/panels.js';
import { panelMeans } from '../../../model/surface-map.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { orthonormalised, subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import { workspace } from '../../cli/support.js';
import { describeWithOutsideData, outsideData } from '../../support.js';
import { rms } from '../support.js';
import { reconstructIn } from './support.js';

const FIT = '--fit=phase,pointing,focus';

/** The observatory's panel means in µm, and the panel means of the terms up to coma. */
function observatory() {
  const { antenna } = setupOf(JSON.parse(readFileSync(outsideData('sma/scenario.json'), 'utf8')));
  const lines = readFileSync(outsideData('sma/observatory-residual.csv'), 'utf8').trim().split('\n').slice(1);
  const [x, y, phase] = [0, 1, 2].map((column) => Float64Array.from(lines, (line) => line.split(',')[column]));
  const points = { x, y, area: x.map(() => 1), panel: Int32Array.from(x, (_, i) => panelAt(antenna, x[i], y[i])) };
  const meansOf = (at) =>
    panelMeans(
      points,
      x.map((_, i) => at(x[i], y[i], x[i] ** 2 + y[i] ** 2, i)),
      72,
    );
  const perMicron = (square) => (2 * Math.PI * 232.4 * 2) / 299792.458 / (1 + square / 5.04 ** 2);
  const shapes = [
    () => 1,
    (a) => a,
    (_, b) => b,
    (a, b, square) => square,
    (a, _, square) => a * square,
    (_, b, square) => b * square,
  ];
  return {
    means: meansOf((a, b, square, i) => phase[i] / perMicron(square)),
    upToComa: orthonormalised(shapes.map(meansOf)),
  };
}

const invert = (...flags) => reconstructIn(workspace(), outsideData('sma/beam.csv'), ...flags);

describeWithOutsideData("the SMA's real map", () => {
  test("has the observatory's 29 µm under the observatory's mask", () => {
    expect(invert('--method=fft', FIT, '--mask-outer-m=2.87').metrics.surfaceRmsMm).toBeNear(0.029, 0.003);
  });

  test.for([
    ['backus-gilbert', FIT],
    ['panel-fit', FIT],
    ['panel-fit', FIT, '--unknowns=rigid'],
    ['panel-fit', `${FIT},lateral`, '--unknowns=rigid'],
  ])("by %s %s %s is within 7 µm of the observatory's panel means", async ([method, ...flags], { annotate }) => {
    const { means, upToComa } = observatory();
    const { panels } = invert(`--method=${method}`, ...flags);
    const errors = Float64Array.from(panels, ({ dz_mm }, p) => 1000 * dz_mm - means[p]);
    if (flags[0].includes('lateral')) for (const shape of upToComa) subtractMultiple(errors, shape, dot(errors, shape));
    const worst = Math.max(...errors.map(Math.abs));
    await annotate(`${rms(errors).toFixed(1)} µm RMS, and ${worst.toFixed(1)} µm at worst`);
    expect(rms(errors)).toBeLessThan(7);
    expect(worst).toBeLessThan(45);
  });
});
