import { join } from 'node:path';
import { expect, test } from 'vitest';
import { holodish, randomComplex } from '../../support.js';
import { dish, plan } from './support.js';

const [BOLTZMANN, WAVELENGTH] = [1.380649e-23, 0.299792458 / 22];
const measurement = { grid: { type: 'uv', points: 17, halfWidthDeg: 0.4 } };
const receivers = { systemK: 80, bandwidthMHz: 100, efficiency: 0.8, reference: { diameterM: 6, systemK: 120 } };
const timed = (observing, snrDb = 50, more = {}) =>
  plan(
    { ...dish, measurement: { ...measurement, ...more }, observing: { ...receivers, ...observing } },
    '--snr-db',
    `${snrDb}`,
  );

function effectiveAreas({ path, out }) {
  const { stdout } = holodish(['simulate', path, '--out', join(out, 'field.csv')]);
  const gain = 10 ** (/gainDbi +(\S+)/.exec(stdout)[1] / 10);
  return [(0.8 * gain * WAVELENGTH ** 2) / (4 * Math.PI), 0.6 * Math.PI * 3 ** 2];
}

test('a faint source takes the time of the radiometer equation for two antennas', () => {
  const planned = timed({ fluxJy: 10 });
  const [own, reference] = effectiveAreas(planned).map((area, i) => (2e26 * BOLTZMANN * [80, 120][i]) / area);
  // The variance of each of the real and imaginary parts is SEFD·SEFD′/(2·B·τ), and the SNR counts both.
  const seconds = (1e5 * own * reference) / (10 ** 2 * 100e6);
  expect(planned.metrics.sampleS / seconds).toBeNear(1, 0.005);
  expect(planned.metrics.mapHours).toBeNear((17 ** 2 * planned.metrics.sampleS) / 3600, 1e-6);
});

test('a correlator of random voltages has the planned SNR on a transmitter that outshines the reference’s noise', () => {
  const planned = timed({ transmitter: { eirpDbw: 9, distanceKm: 38000 }, bandwidthMHz: 1 }, 40);
  const density = 10 ** 0.9 / (4 * Math.PI * 38e6 ** 2);
  const [own, reference] = effectiveAreas(planned).map(
    (area, i) => (density * area) / (BOLTZMANN * [80, 120][i] * 1e6),
  );
  expect(reference).toBeGreaterThan(2);
  const [count, draws] = [Math.round(1e6 * planned.metrics.sampleS), 1000];
  let squares = 0;
  for (let draw = 0; draw < draws; draw++) {
    const [source, noise, referenceNoise] = [0, 1, 2].map((part) => randomComplex(count, 3 * draw + part));
    let [re, im] = [0, 0];
    // Off the source the dish gives only its noise.
    for (let i = 0; i < count; i++) {
      const [x, y] = ['re', 'im'].map((part) => Math.sqrt(reference) * source[part][i] + referenceNoise[part][i]);
      re += (noise.re[i] * x + noise.im[i] * y) / count;
      im += (noise.im[i] * x - noise.re[i] * y) / count;
    }
    squares += (re ** 2 + im ** 2) / draws;
  }
  expect(10 * Math.log10((own * reference) / squares)).toBeNear(40, 0.5);
});

test('a dish that cannot scan so fast takes the time of its path, and gains SNR for it', () => {
  const transmitter = { eirpDbw: 30, distanceKm: 38000 };
  const { metrics } = timed({ transmitter, scanDegPerS: 0.01, turnS: 7 });
  // A row is 0.8° long. The scan flies back after each but the last.
  const path = 17 * 0.8 + 16 * Math.hypot(0.8, 0.05);
  expect(3600 * metrics.mapHours).toBeNear(path / 0.01 + 17 * 7, 1);
  expect(metrics.scanLimitedSnrDb).toBeNear(50 + 10 * Math.log10(5 / metrics.sampleS), 0.01);
});

test.each([
  [{}, {}, /either fluxJy or transmitter/],
  [{ transmitter: { eirpDbw: 0 } }, {}, /distanceKm is needed/],
  [{ fluxJy: 1 }, { rangeM: 300 }, /far field/],
])('a source that is not described is refused: %j %j', (observing, more, message) => {
  expect(timed(observing, 50, more)).toEqual({ status: 2, stderr: expect.stringMatching(message) });
});
