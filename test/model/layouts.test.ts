import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../library/index.js';
import { listActuators } from '../../model/actuators.js';
import { adjustmentFor, correctionRule } from '../../model/corrections.js';
import { listPanels, panelAt } from '../../model/panels.js';
import { listScrews } from '../../model/screws.js';
import { computeField } from '../../simulator/field.js';
import { between, dishOf, fieldOf, raster, smallAntenna, smallScenario, tiledAntenna } from '../dishes.js';
import { search } from '../search.js';
import { allNear, errorDb } from '../support.js';

const { cos, hypot, PI, sin } = Math;
const antennaOf = (antenna) => setupOf(smallScenario({ antenna })).antenna;
const load = (antenna) => loadScenario(smallScenario({ antenna, deformations: [] }));
const ofOutlines = (...outlines) => ({
  diameterM: 4,
  focalLengthM: 1.5,
  panels: outlines.map((outlineM, i) => ({ name: `P${i + 1}`, outlineM })),
});
const box = (left, low, right, high) => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
];

describe('polygons', () => {
  it('have the area and the centroid of their closed forms, hollow or listed clockwise', () => {
    const ell = [
      [0, 0],
      [0, 1.5],
      [0.5, 1.5],
      [0.5, 0.5],
      [1.5, 0.5],
      [1.5, 0],
    ];
    const antenna = antennaOf(
      ofOutlines(ell, [
        [-0.1, 0],
        [-1.9, 0],
        [-0.1, -1.2],
      ]),
    );
    const figures = listPanels(antenna).flatMap(({ area, frame }) => [area, frame.x, frame.y]);
    expect(figures).toEqual(allNear([1.25, 0.55, 0.55, 1.08, -0.7, -0.4], 1e-9));
    expect(
      [
        [0.2, 1.2],
        [1, 1],
        [-0.5, -0.2],
      ].map((point) => panelAt(antenna, ...point)),
    ).toEqual([0, -1, 1]);
  });

  it('may overlap by a hair, which counts once, but not by more', async () => {
    const pair = (overlap) => ofOutlines(box(-1.4, -1.4, overlap, 1.4), box(0, -1.4, 1.4, 1.4));
    const [first, second] = listPanels(setupOf(await load(pair(0.001))).antenna);
    expect(first.area + second.area).toBeNear(2.8 * 2.8, 1e-9);
    await expect(load(pair(0.4))).rejects.toThrow(/panel P\d overlaps panel P\d/);
  });

  it.each([
    [
      [
        [0, 0],
        [1.4, 1.4],
        [1.4, 0],
        [0, 1],
      ],
      'crosses itself',
    ],
    [box(0, 0, 1400, 1400), 'expected outlines in metres'],
  ])('are refused as %j', async (outline, message) => {
    await expect(load(ofOutlines(outline))).rejects.toThrow(message);
  });

  it('that follow the sectors of rings give the field of those rings', () => {
    const arc = (rho, from, to) =>
      Array.from({ length: 121 }, (_, i) => [cos, sin].map((part) => rho * part(from + ((to - from) * i) / 120)));
    const outlines = listPanels(antennaOf(smallAntenna)).map(({ inner, outer, start, end }) => [
      ...arc(inner, start, end),
      ...arc(outer, end, start),
    ]);
    const raised = (which) => [{ type: 'panel', ...which, pistonMm: 1, tiltRadialMrad: 1 }];
    const polygons = smallScenario({ antenna: ofOutlines(...outlines), deformations: raised({ name: 'P8' }) });
    const rings = smallScenario({ deformations: raised({ ring: 2, panel: 2 }) });
    expect(errorDb(fieldOf(polygons).co, fieldOf(rings).co)).toBeLessThan(-80);
  });

  it('give one field however the same outline is cut, by either engine', () => {
    const cases = fc.record({
      low: between(-1.2, 1.2),
      high: between(-1.2, 1.2),
      offsetM: fc.constantFrom(0, 2.5),
      range: fc.constantFrom(undefined, 80),
    });
    const property = fc.property(cases, ({ low, high, offsetM, range }) => {
      const scenarioOf = (...outlines) =>
        smallScenario(
          { antenna: { ...ofOutlines(...outlines), offsetM }, deformations: [] },
          { grid: raster(4, 9, 2), rangeM: range },
        );
      const whole = scenarioOf(box(-1.3, -1.4, 1.4, 1.2));
      const cut = scenarioOf(
        [
          [-1.3, -1.4],
          [low, -1.4],
          [high, 1.2],
          [-1.3, 1.2],
        ],
        [
          [low, -1.4],
          [high, 1.2],
          [1.4, 1.2],
          [1.4, -1.4],
        ],
      );
      const plain = computeField(dishOf(whole), plannedSamples(whole), { engine: 'direct' }).field;
      expect(errorDb(fieldOf(cut).co, plain.co)).toBeLessThan(-80);
    });
    fc.assert(property, search());
  });

  it('share an actuator where their corners meet', () => {
    const counts = listActuators(antennaOf(tiledAntenna)).map(({ corners }) => corners.length);
    expect([1, 2, 4].map((shared) => counts.filter((count) => count === shared).length)).toEqual([4, 12, 9]);
  });
});

describe("the owner's names", () => {
  const nameAt = (names, rho, phiDeg) => {
    const antenna = antennaOf({ ...smallAntenna, names });
    return listPanels(antenna)[panelAt(antenna, rho * cos((phiDeg * PI) / 180), rho * sin((phiDeg * PI) / 180))].name;
  };

  it.each([
    [{}, '2-2'],
    [{ pattern: '{LETTER}{panel:2}', clockwise: true, firstDeg: 90 }, 'B02'],
    [{ pattern: '{LETTER}{panel:2}', firstDeg: 90 }, 'B11'],
    [{ pattern: '{sector}{letter}{inSector}', sectors: 6, clockwise: true }, '6b1'],
    [{ pattern: '{index}' }, '8'],
  ])('%j call the outer panel at 45° %s', (names, name) => {
    expect(nameAt(names, 1.5, 45)).toBe(name);
  });

  it('must tell the panels apart', async () => {
    await expect(load({ ...smallAntenna, names: { pattern: '{panel}' } })).rejects.toThrow('two panels are named "1"');
  });
});

describe('screws', () => {
  it('stand their inset from both edges, with one more in the middle', () => {
    const own = listScrews(antennaOf({ ...smallAntenna, screws: { insetM: 0.1, middle: true } })).filter(
      ({ panel }) => panel === 6,
    );
    expect(own.map(({ x, y }) => hypot(x, y))).toEqual(allNear([1.25, 1.25, 1.9, 1.9, 1.575], 0.03));
    const fromSides = own.slice(0, 4).map(({ x, y }) => Math.min(y, x * sin(PI / 6) - y * cos(PI / 6)));
    expect(fromSides).toEqual(allNear([0.1, 0.1, 0.1, 0.1], 1e-9));
  });

  it.each([
    [{ insetM: 0.6 }, 'leaves no room'],
    [{ bending: 'bulge' }, 'takes 5 screws'],
    [{ list: [{ xM: 3, yM: 0 }] }, 'no panel holds'],
  ])('are refused as %j', async (screws, message) => {
    await expect(load({ ...smallAntenna, screws })).rejects.toThrow(message);
  });

  it.each([
    [{}, -0.254],
    [{ unit: 'mils' }, -10],
    [{ unit: 'um', positive: 'lower' }, 254],
    [{ unit: 'turns', pitchMm: 0.7, step: 0.125 }, -0.375],
  ])('that stand 0.254 mm high are corrected, by %j, by %d', (corrections, expected) => {
    expect(adjustmentFor(correctionRule(antennaOf({ ...smallAntenna, corrections })), 0.254e-3)).toBeNear(
      expected,
      1e-9,
    );
  });
});
