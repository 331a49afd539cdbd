import { describe, expect, it } from 'vitest';
import { plannedSamples } from '../../../harness/reflector/setup.js';
import { simulateDraw } from '../../../harness/reflector/simulate.js';
import { loadScenario } from '../../../library/index.js';
import { silentMonitor } from '../../../model/monitor.js';
import { withoutVisits } from '../../../model/samples.js';
import { difference, peakOf } from '../../../numerics/basics/complex.js';
import { createMemo } from '../../../numerics/basics/memo.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { recordField } from '../../../simulator/truth/measurement-errors.js';
import { trueSamples } from '../../../simulator/truth/true-samples.js';
import { fieldOf, raster, smallScenario } from '../../dishes.js';
import { errorDb } from '../../support.js';

const { asin, atan2, cos, hypot, PI, sin } = Math;
const DEGREE = PI / 180;
const grid = raster(4, [5, 4]);
const near = (values, tolerance = 1e-12) => values.map((value) => expect.toBeNear(value, tolerance));
const planned = (measurement) => plannedSamples({ measurement });
const simulated = (measurement, memo = createMemo()) =>
  simulateDraw(smallScenario({}, { grid, ...measurement }), { draw: 0, memo, monitor: silentMonitor });

/** What the receiver makes of a field that is 2 everywhere. */
function recorded(measurement, draw = 0) {
  const samples = planned({ grid, ...measurement });
  const flat = { samples, co: { re: samples.u.map(() => 2), im: samples.u.map(() => 0) } };
  return recordField(flat, { grid, ...measurement }, draw).co;
}
const where = (values, isHit) => [...values.keys()].filter((i) => isHit(values[i]));

describe('the order of a scan', () => {
  it('runs every second row backward, with visits before, between and after', () => {
    const small = { type: 'uv', points: [2, 3], halfWidthDeg: 30 };
    const samples = planned({ grid: small, scan: { alternate: true }, boresight: { everyRows: 2, samples: 2 } });
    expect([...samples.u]).toEqual(near([0, 0, -0.5, 0.5, 0.5, -0.5, 0, 0, -0.5, 0.5, 0, 0]));
    expect([...samples.v]).toEqual(near([0, 0, -0.5, -0.5, 0, 0, 0, 0, 0.5, 0.5, 0, 0]));
    expect([...samples.boresight]).toEqual([1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1]);
    expect([samples.layout, samples.time.at(-1)]).toEqual([undefined, 11]);
  });

  it.each([
    grid,
    { ...grid, type: 'azel', elevationDeg: 50, centerDeg: [1, -2] },
    { type: 'circles', circles: 3, maxThetaDeg: 1 },
    { type: 'cuts', phiDeg: [10, 70, 100], points: 4, halfWidthDeg: 1 },
  ])('holds each of the grid’s own samples once: $type', (own) => {
    const measurement = {
      grid: own,
      rangeProfile: [
        [0, 100],
        [5, 200],
      ],
    };
    const texts = ({ u, v, range, boresight }) =>
      Array.from(u, (_, i) => `${u[i]} ${v[i]} ${range[i]}`).filter((_, i) => !boresight?.[i]);
    const scan = texts(planned({ ...measurement, scan: { alternate: true }, boresight: { everyRows: 1 } }));
    expect(scan).not.toEqual(texts(planned(measurement)));
    expect(scan.sort()).toEqual(texts(planned(measurement)).sort());
  });

  it('lets the visits record the drift', async () => {
    const { clean, measured } = await simulated({ boresight: { everyRows: 2 }, drift: { phaseDeg: 44 } });
    const turn = (i) => (atan2(measured.co.im[i], measured.co.re[i]) - atan2(clean.co.im[i], clean.co.re[i])) / DEGREE;
    const visits = where(measured.samples.boresight, Boolean);
    expect(visits).toEqual([0, 11, 22]);
    expect(visits.map((i) => ((turn(i) + 540) % 360) - 180)).toEqual(near([0, 22, 44], 1e-9));
  });

  it('has the same noise level with visits as without, though they are brighter than the map', async () => {
    const noises = await Promise.all(
      [undefined, { everyRows: 9 }].map(async (boresight) => {
        const { clean, measured } = await simulated({ boresight, noise: { snrDb: 20 } });
        return difference(measured.co, clean.co).re[0];
      }),
    );
    expect(Math.abs(noises[1] / noises[0] - 1)).toBeLessThan(1e-4);
  });
});

describe('a lag', () => {
  const scan = { alternate: true, lagSteps: 0.25 };

  it('gives the plain sum at directions a part of a step behind, and leaves the visits alone', async () => {
    const { measured } = await simulated({ scan, boresight: { everyRows: 3 } });
    const { u, v } = withoutVisits(measured).samples;
    const step = u[1] - u[0];
    const points = Array.from(u, (at, i) => [at + (Math.floor(i / 5) % 2 ? 0.25 : -0.25) * step, v[i]]);
    const plain = (list) =>
      fieldOf(smallScenario({}, { grid: { type: 'points', points: list } }), { engine: 'direct' });
    expect(errorDb(withoutVisits(measured).co, plain(points).co)).toBeLessThan(-95);
    expect(Math.abs(measured.co.im[0] / plain([[0, 0]]).co.im[0] - 1)).toBeLessThan(1e-4);
  });

  const lagging = (own) => trueSamples(planned({ grid: own, scan }), { grid: own, scan }, 0);

  it('follows the azimuth of a mount', () => {
    const { u } = lagging({ type: 'azel', points: [3, 2], halfWidthDeg: 2, elevationDeg: 60 });
    expect([...u]).toEqual(near([-2.5, -0.5, 1.5, 2.5, 0.5, -1.5].map((sky) => 0.5 * sin(2 * sky * DEGREE))));
  });

  it('follows θ on a cut, and φ on a circle', () => {
    const cuts = lagging({ type: 'cuts', phiDeg: [0, 90], points: 2, halfWidthDeg: 2 });
    expect([cuts.u[0], cuts.u[1], cuts.v[2], cuts.v[3]].map((sine) => asin(sine) / DEGREE)).toEqual(
      near([-3, 1, 3, -1]),
    );
    const { u, v } = lagging({ type: 'circles', circles: 2, maxThetaDeg: 2, pointsPerCircle: 3 });
    const phis = [270, 150, 30, -30, 90, 210].map((phi) => phi * DEGREE);
    expect([...u.subarray(3)]).toEqual(near(phis.map((phi, i) => sin((i < 3 ? 1 : 2) * DEGREE) * cos(phi))));
    expect([...v.subarray(3)]).toEqual(near(phis.map((phi, i) => sin((i < 3 ? 1 : 2) * DEGREE) * sin(phi))));
  });
});

describe('spikes', () => {
  const added = (measurement, draw) => {
    const { re, im } = recorded(measurement, draw);
    return Array.from(re, (real, i) => ({ size: hypot(real - 2, im[i]), phase: atan2(im[i], real - 2), i })).filter(
      ({ size }) => size > 0,
    );
  };

  it('strike the stated number of the map’s samples at the stated level, anywhere and at any phase', () => {
    const measurement = { spikes: { count: 3, levelDb: -20 }, boresight: { everyRows: 9 } };
    const spikes = Array.from({ length: 1000 }, (_, draw) => added(measurement, draw)).flat();
    expect(spikes.map(({ size }) => size)).toEqual(near(new Array(3000).fill(0.2)));
    const hits = Array.from({ length: 22 }, (_, at) => spikes.filter(({ i }) => i === at).length);
    // Each count has a deviation of 11, and each mean below one of 0.013.
    expect(hits).toEqual([0, ...near(new Array(20).fill(150), 45), 0]);
    const harmonics = [1, 2].flatMap((n) => [cos, sin].map((wave) => mean(spikes.map(({ phase }) => wave(n * phase)))));
    expect(harmonics).toEqual(near([0, 0, 0, 0], 0.05));
  });

  it('follow their seed, and leave the noise as it was', () => {
    const noise = { snrDb: 30 };
    const struck = (seed) =>
      where(difference(recorded({ noise, spikes: { count: 2, levelDb: 0, seed } }), recorded({ noise })).re, Boolean);
    expect(struck(1)).toHaveLength(2);
    expect(struck(1)).toEqual(struck(1));
    expect(struck(2)).not.toEqual(struck(1));
  });
});

describe('dead rows', () => {
  it('keep their noise and nothing else, and count in the order of the scan', () => {
    const measurement = { noise: { snrDb: 40 }, boresight: { everyRows: 1 } };
    const [sound, dead] = [recorded(measurement), recorded({ ...measurement, deadRows: { rows: [2] } })];
    expect([...difference(sound, dead).re]).toEqual(near(Array.from(sound.re, (_, i) => (i >= 7 && i < 12 ? 2 : 0))));
    expect(peakOf({ re: dead.re.subarray(7, 12), im: dead.im.subarray(7, 12) })).toBeGreaterThan(0.005);
  });

  it('are whole and different rows, each as likely as another', () => {
    const draws = Array.from({ length: 600 }, (_, draw) => recorded({ deadRows: { count: 2 } }, draw).re);
    expect(new Set(draws.map((re) => where(re, (value) => value === 0).length))).toEqual(new Set([10]));
    const shares = [0, 5, 10, 15].map((start) => mean(draws.map((re) => Number(re[start] + re[start + 4] === 0))));
    expect(shares).toEqual(near([0.5, 0.5, 0.5, 0.5], 0.07));
  });
});

it('a remembered field is never taken for that of another scan or truth', async () => {
  const memo = createMemo();
  const variants = [
    {},
    { scan: { alternate: true } },
    { scan: { lagSteps: 0.1 } },
    { boresight: { everyRows: 2 } },
    { actual: { rangeM: 500 } },
    { actual: { frequencyGHz: 30 } },
  ];
  for (const variant of variants)
    expect((await simulated(variant, memo)).measured).toEqual((await simulated(variant)).measured);
});

const points = { type: 'points', points: [[0, 0]] };
it.each([
  [{ grid: points, scan: { alternate: true } }, /measurement.scan: it needs rows/],
  [{ grid: points, scan: { lagSteps: 0.1 } }, /measurement.scan.lagSteps: it needs rows/],
  [{ grid: points, boresight: { everyRows: 1 } }, /measurement.boresight: it needs rows/],
  [{ grid: points, deadRows: { count: 1 } }, /measurement.deadRows: it needs rows/],
  [{ boresight: { everyRows: 1, samples: 1e9 } }, /measurement.boresight: \d+ samples are too many/],
  [{ deadRows: {} }, /either count or rows/],
  [{ deadRows: { count: 1, rows: [1] } }, /either count or rows/],
  [{ deadRows: { rows: [5] } }, /row 5 does not exist: expected 1 to 4/],
  [{ deadRows: { count: 4 } }, /no row would be left/],
  [{ spikes: { count: 21, levelDb: 0 } }, /measurement.spikes: count: expected at most the map's 20 samples/],
])('refuses %j', async (measurement, message) => {
  await expect(loadScenario(smallScenario({}, { grid, ...measurement }))).rejects.toThrow(message);
});
