// The ways to make a scenario a step simpler, boldest first.
import { setupOf } from '../../harness/reflector/setup.js';
import { samplesOf } from '../../model/grids.js';
import { describeAntenna } from '../../model/presets.js';
import { narrowestWidth } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { wavelengthOf } from '../../model/setup.js';
import { expects } from '../../scoring/expectations.js';
import { gridOf } from './any-grid.js';

type Simplify = (scenario: ReflectorScenario) => ReflectorScenario[];

const without = <Whole extends object>(whole: Whole, key: string): Whole =>
  Object.fromEntries(Object.entries(whole).filter(([name]) => name !== key)) as Whole;

const fewerDraws: Simplify = (scenario) => {
  const { repeats = 1 } = scenario;
  // A share of intervals needs its draws to mean anything.
  return repeats > 1 && !expects(scenario, 'coverage') ? [without(scenario, 'repeats')] : [];
};

const fewerFaults: Simplify = (scenario) => {
  const { deformations = [] } = scenario;
  return deformations.length > 1
    ? deformations.map((_, i) => ({ ...scenario, deformations: deformations.toSpliced(i, 1) }))
    : [];
};

const plainerMeasurement: Simplify = (scenario) => {
  const { measurement = {} } = scenario;
  return Object.keys(measurement)
    .filter((key) => key !== 'grid')
    .map((key) => ({ ...scenario, measurement: without(measurement, key) }));
};

const plainerAntenna: Simplify = (scenario) => {
  const antenna = describeAntenna(scenario.antenna);
  const { rings } = antenna;
  const antennas = [
    ...['struts', 'blockageRadiusM', 'edgeDiffraction']
      .filter((key) => key in antenna)
      .map((key) => without(antenna, key)),
    ...(rings?.some(({ offsetDeg }) => offsetDeg)
      ? [{ ...antenna, rings: rings.map((ring) => without(ring, 'offsetDeg')) }]
      : []),
  ];
  return [
    ...antennas.map((one) => ({ ...scenario, antenna: one })),
    ...(scenario.feed ? [without(scenario, 'feed')] : []),
  ];
};

/** A ring with no fault on it gives its room to a neighbour. */
const fewerRings: Simplify = (scenario) => {
  const antenna = describeAntenna(scenario.antenna);
  const { rings = [] } = antenna;
  const { deformations = [] } = scenario;
  return rings.flatMap(({ innerM, outerM }, i) => {
    if (rings.length === 1 || deformations.some((fault) => 'ring' in fault && fault.ring === i + 1)) return [];
    const rest = rings.toSpliced(i, 1);
    const wider = i > 0 ? rest.with(i - 1, { ...rest[i - 1], outerM }) : rest.with(0, { ...rest[0], innerM });
    const renumbered = deformations.map((fault) =>
      'ring' in fault && fault.ring && fault.ring > i ? { ...fault, ring: fault.ring - 1 } : fault,
    );
    return { ...scenario, antenna: { ...antenna, rings: wider }, deformations: renumbered };
  });
};

const FINENESS = 0.9;
/** With fewer resolution cells across the dish, a solver fails from blur, whatever else is wrong with it. */
const FEWEST_CELLS = 12;
/** The widths to try, as parts of the window's. */
const NARROWINGS = [0.6, 0.8, 1];

/** Square rasters with fewer samples. */
const smallerGrid: Simplify = (scenario) => {
  const setup = setupOf(scenario);
  const grid = scenario.measurement!.grid!;
  const samples = samplesOf({ grid });
  const beamwidth = wavelengthOf(setup) / setup.antenna.diameter;
  const isSquare = grid.type === 'uv' && typeof grid.points === 'number';
  return NARROWINGS.filter((part) => part < 1 || !isSquare)
    .map((part) => {
      const cells = Math.max(FEWEST_CELLS, (part * narrowestWidth(samples)) / beamwidth);
      const smaller = gridOf({ sampling: 'uv', cells, beamwidth, fineness: FINENESS, elevationDeg: 0 });
      return { ...scenario, measurement: { ...scenario.measurement, grid: smaller } };
    })
    .filter(({ measurement }) => !isSquare || samplesOf({ grid: measurement.grid }).u.length < samples.u.length);
};

export const SIMPLIFICATIONS: Simplify[] = [
  fewerDraws,
  fewerFaults,
  plainerMeasurement,
  plainerAntenna,
  fewerRings,
  smallerGrid,
];
