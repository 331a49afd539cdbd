import fc from 'fast-check';
import { between, frequencyGHz, raster } from '../../dishes.js';
import { METHODS } from '../support.js';

const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });
const signed = (least, most) => fc.tuple(between(least, most), fc.constantFrom(1, -1)).map(([a, b]) => a * b);

/** A dish with a few displaced panels, a way to measure and invert it, and on average two things that go wrong. */
export const anyFaultMix = fc.record({
  method: fc.constantFrom(...METHODS),
  fit: fc.constantFrom('phase', 'phase,pointing', 'phase,pointing,focus'),
  diameterM: between(3, 6),
  focalRatio: between(0.33, 0.6),
  offsetDeg: between(0, 30),
  points: fc.integer({ min: 31, max: 42 }),
  rangeM: rarely(between(150, 400)),
  snrDb: between(55, 75),
  isSnrStated: fc.boolean(),
  seed: fc.nat(1000),
  pistons: fc.array(fc.record({ place: fc.nat(31), mm: signed(0.05, 0.4) }), { maxLength: 3 }),
  spikes: rarely(fc.record({ count: fc.integer({ min: 1, max: 5 }), levelDb: between(-45, 0) })),
  deadRows: rarely(fc.record({ count: fc.integer({ min: 1, max: 2 }) })),
  lagSteps: rarely(signed(0.01, 0.25)),
  atmosphere: rarely(fc.record({ rmsDeg: between(0.5, 12), correlationSamples: between(1, 60) })),
  jitterArcsec: rarely(between(1, 15)),
  drift: rarely(fc.record({ phaseDeg: signed(2, 30), gainDb: signed(0, 1) })),
  missing: rarely(fc.nat(31)),
  blockage: rarely(between(0.09, 0.15)),
  struts: rarely(fc.record({ count: fc.constantFrom(2, 3, 4), width: between(0.01, 0.05), angleDeg: between(0, 90) })),
  frequencyError: fc.oneof({ arbitrary: fc.constant(0), weight: 9 }, { arbitrary: signed(0.02, 0.05), weight: 1 }),
  calibrates: fc.boolean(),
});

const RINGS = [6, 10, 16];

function panelAt(place) {
  const ring = RINGS.findIndex((_, r) => place < RINGS.slice(0, r + 1).reduce((a, b) => a + b));
  return { ring: ring + 1, panel: 1 + RINGS.slice(0, ring).reduce((rest, count) => rest - count, place) };
}

/** The true scenario of a mix, what the observer declares, and each panel's true mean. */
export function worldOf(mix) {
  const { diameterM, seed, lagSteps, drift, struts, blockage, rangeM, calibrates } = mix;
  const edges = [0.06, 0.22, 0.36, 0.5].map((part) => part * diameterM);
  const rings = RINGS.map((panels, r) => ({
    innerM: edges[r],
    outerM: edges[r + 1],
    panels,
    offsetDeg: mix.offsetDeg,
  }));
  const declared = {
    version: 1,
    antenna: { diameterM, focalLengthM: mix.focalRatio * diameterM, rings },
    frequencyGHz,
    feed: { type: 'gaussian', taperDb: -9, taperAngleDeg: 65 },
  };
  const seeded = (error) => error && { ...error, seed };
  const noise = seeded({ snrDb: mix.snrDb });
  const pistons = new Map(mix.pistons.map(({ place, mm }) => [place, mm]));
  pistons.delete(mix.missing);
  const deformations = [
    ...[...pistons].map(([place, pistonMm]) => ({ type: 'panel', ...panelAt(place), pistonMm })),
    mix.missing !== undefined && { type: 'missingPanel', ...panelAt(mix.missing) },
    (struts ?? blockage) && {
      type: 'actualAntenna',
      blockageRadiusM: blockage && blockage * diameterM,
      struts: struts && { count: struts.count, widthM: struts.width * diameterM, angleDeg: struts.angleDeg },
    },
  ].filter(Boolean);
  const measurement = {
    grid: raster(diameterM, mix.points),
    rangeM,
    noise,
    spikes: seeded(mix.spikes),
    deadRows: seeded(mix.deadRows),
    atmosphere: seeded(mix.atmosphere),
    pointing: seeded(mix.jitterArcsec && { jitterArcsec: mix.jitterArcsec }),
    scan: lagSteps && { alternate: true, lagSteps },
    drift,
    boresight: drift && { everyRows: 3 },
    actual: mix.frequencyError ? { frequencyGHz: frequencyGHz * (1 + mix.frequencyError) } : undefined,
  };
  const calibrate = calibrates ? [drift && 'boresight', lagSteps && 'lag'].filter(Boolean) : [];
  const reconstruct = [{ method: mix.method, fit: mix.fit, calibrate }];
  // JSON drops the keys of the faults that are off.
  return JSON.parse(
    JSON.stringify({
      truth: { ...declared, deformations, measurement },
      observer: { ...declared, measurement: { rangeM, noise: mix.isSnrStated ? noise : undefined }, reconstruct },
      trueMm: Array.from({ length: 32 }, (_, place) => pistons.get(place) ?? 0),
    }),
  );
}
