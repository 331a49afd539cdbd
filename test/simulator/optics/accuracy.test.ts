import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plannedSamples } from '../../../harness/reflector/setup.js';
import { loadScenario } from '../../../library/index.js';
import { primeFocus, surfacePoint } from '../../../model/optics/paraboloid.js';
import { computeField } from '../../../simulator/field.js';
import { illuminationOf } from '../../../simulator/optics/illumination.js';
import { nearFieldOf } from '../../../simulator/optics/near-field.js';
import { fieldOfPattern } from '../../../simulator/optics/placed-feed.js';
import { subreflectorCurrents } from '../../../simulator/optics/subreflector-currents.js';
import { between, dishOf, raster } from '../../dishes.js';
import { LONG, search } from '../../search.js';
import { errorDb } from '../../support.js';
import { CASSEGRAIN, dual, GREGORIAN, optics } from './cases.js';

const anyOptics = fc.record({
  conic: fc.constantFrom(undefined, { ...CASSEGRAIN, interfocalM: 0.6 }, { ...GREGORIAN, interfocalM: 0.5 }),
  offsetM: fc.constantFrom(0, 1.7, -2),
  edgeDiffraction: fc.boolean(),
  directRadiation: fc.boolean(),
  shiftM: between(0, 0.01),
  rangeM: fc.constantFrom(undefined, 90),
  rmsMm: between(0, 1),
});

test(
  'any optics meet the tolerance, against the plain sum over finer nodes and a finer table',
  () => {
    fc.assert(
      fc.property(
        anyOptics,
        between(-100, -60),
        ({ conic, offsetM, edgeDiffraction, directRadiation, shiftM, rangeM, rmsMm }, toleranceDb) => {
          const subreflector = conic && { ...conic, directRadiation, offsetM: [0, shiftM, shiftM / 2] };
          const antenna = {
            offsetM,
            edgeDiffraction,
            subreflector,
            focalLengthM: 1.5,
            struts: { count: 3, widthM: 0.05, angleDeg: 20 },
          };
          const scenario = optics(
            antenna,
            conic ? 13 : 45,
            { deformations: [{ type: 'randomPanels', rmsMm }] },
            { grid: raster(3, 9), rangeM },
          );
          const [dish, samples] = [dishOf(scenario), plannedSamples(scenario)];
          const { field, warnings } = computeField(dish, samples, { toleranceDb });
          expect(
            errorDb(field.co, computeField(dish, samples, { toleranceDb: -130, engine: 'direct' }).field.co),
          ).toBeLessThan(toleranceDb);
          expect(warnings).toEqual([]);
        },
      ),
      search(),
    );
  },
  LONG,
);

test("the table gives the subreflector's own sum on a displaced surface too", () => {
  const dish = dishOf(
    dual({ ...CASSEGRAIN, tiltDeg: [0.3, 0] }, { deformations: [{ type: 'randomPanels', rmsMm: 1 }] }),
  );
  const points = Array.from({ length: 20 }, (_, i) => {
    const [x, y, z] = surfacePoint(dish.antenna, ...[Math.cos(i), Math.sin(i)].map((part) => part * (0.3 + 0.06 * i)));
    return [x, y, z + 0.001 * (-1) ** i];
  });
  const exact = nearFieldOf(
    subreflectorCurrents(dish, dish.antenna.subreflector, points, { margin: 1.5, tolerance: 1e-10 }),
    0,
  )('magnetic', points);
  const [read, { magnetic }] = [new Float64Array(exact.length), illuminationOf(dish, { tolerance: 5e-6 })];
  points.forEach((point, i) =>
    fieldOfPattern(magnetic, primeFocus(dish.antenna), dish.wavenumber, point, read.subarray(6 * i, 6 * i + 6)),
  );
  const asComplex = (re) => ({ re, im: re.map(() => 0) });
  expect(errorDb(asComplex(read), asComplex(exact))).toBeLessThan(-90);
});

test.each([
  ['centred', { focalLengthM: 0.9, subreflector: { eccentricity: 1.25, interfocalM: 0.85 } }],
  ['offset', { focalLengthM: 1.5, offsetM: 1.7, subreflector: { ...CASSEGRAIN, interfocalM: 0.6 } }],
])('edge diffraction is small, and converges, where the %s subreflector sees its dish edge-on', (_, antenna) => {
  const [plain, withEdges] = [false, true].map((edgeDiffraction) => {
    const scenario = optics({ ...antenna, edgeDiffraction }, 12, {}, { grid: raster(3, 9) });
    return computeField(dishOf(scenario), plannedSamples(scenario));
  });
  expect(withEdges.warnings).toEqual([]);
  expect(errorDb(withEdges.field.co, plain.field.co)).toBeLessThan(-35);
});

test('an odd number of sources gives a finite field at the origin', () => {
  const elements = Float64Array.of(0, 0, 100, 1, 0, 0, 0, 0, 0);
  const field = nearFieldOf({ currents: { elements, wavelength: 1 } }, 0)('magnetic', [[0, 0, 0]]);
  expect(Math.hypot(...field) * 2 * Math.PI * 100).toBeNear(1, 1e-5);
});

test('a subreflector that cannot be sampled finely enough draws a warning', () => {
  // A pattern with a step in it has no finite bandwidth.
  const pattern = [0, 5, 8, 8.01, 20].map((thetaDeg) => ({ thetaDeg, eDb: thetaDeg > 8 ? -20 : 0 }));
  const scenario = dual(
    { ...CASSEGRAIN, interfocalM: 0.3 },
    { feed: { type: 'table', pattern } },
    { grid: raster(3, 5) },
  );
  expect(computeField(dishOf(scenario), plannedSamples(scenario)).warnings).toEqual([
    expect.stringContaining('may miss its tolerance'),
  ]);
});

test.each([
  [{ eccentricity: 1 }, {}, /eccentricity: expected above 1 for a Cassegrain/],
  [{ interfocalM: undefined }, {}, /missing interfocalM/],
  [{ interfocalM: 12 }, {}, /lies in or behind the main reflector/],
  [{ axisTiltDeg: 100 }, {}, /never meet this conic/],
  [{ diameterM: 30 }, {}, /far too wide for this conic, which fills the dish at 0.\d+ m/],
  [{ interfocalM: 0.02 }, {}, /wavelengths; expected at least 3/],
  [{ offsetM: [0, 0, 5] }, {}, /is shifted by 5.00 m. Check the unit/],
  [{ tiltDeg: [0, 40] }, {}, /axisTiltDeg/],
  [{ optics: 'rays', directRadiation: true }, {}, /needs optics: physical/],
  [{}, { feed: { type: 'dipole', offsetM: [0, 0, 1] } }, /feed in or behind the subreflector/],
  [{}, { feed: { type: 'dipole', tiltDeg: 170 } }, /turns the feed away/],
  [
    {},
    { antenna: 'noto', measurement: {}, deformations: [{ type: 'subreflectorTilt', tiltDeg: [1, 0] }] },
    /has no subreflector/,
  ],
])('the subreflector %j with %j is refused', async (conic, changes, message) => {
  await expect(loadScenario(JSON.parse(JSON.stringify(dual({ ...CASSEGRAIN, ...conic }, changes))))).rejects.toThrow(
    message,
  );
});

test.each(['noto', 'vla', 'alma', 'sma'])('the subreflector of %s-cassegrain lights about the whole dish', (name) => {
  const { subreflector, diameter } = dishOf({ antenna: `${name}-cassegrain`, frequencyGHz: 30 }).antenna;
  expect((2 * subreflector.litRadius) / diameter).toBeNear(1, 0.02);
});
