import { InputError } from '../../../model/input-error.js';
import type { BackusGilbertMethod } from '../../../model/scenario.generated.js';
import { wavelengthOf } from '../../../model/setup.js';
import { type MapPoints, pickPoints } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray, innerProduct } from '../../../numerics/basics/complex.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import { axisValue } from '../../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { polarChains } from '../../1-observation/polar-grid.js';
import { rasterOf } from '../../3-resampling/raster.js';
import { imagingPlan } from '../imaging/plan.js';
import type { Method, Plan } from '../method.js';
import { DEFAULT_BANDWIDTH_FACTOR, expansionOf, type HarmonicExpansion } from '../svd/expansion.js';
import { type Kernel, kernelSolver } from './kernel.js';
import { type Target, targetsOf } from './targets.js';

/** A point's disc, in units of the resolution: the main lobe of a circular window's own image. */
const CORE = 1.22;

/** Targets that share a kernel. It was solved for the first of them. */
interface Family {
  kernel: Kernel;
  members: number[];
}

/** The average current at each target, written after the grid's own image. */
function withAverages(
  expansion: HarmonicExpansion,
  targets: Target[],
  families: Family[],
  values: ComplexArray,
): ComplexArray {
  const { modes } = expansion.analyse(values);
  const onGrid = expansion.synthesise(modes, expansion.harmonics);
  const count = onGrid.re.length;
  const image = complexArray(count + targets.length);
  image.re.set(onGrid.re);
  image.im.set(onGrid.im);
  const ofRow = ({ re, im }: ComplexArray, row: number): ComplexArray => {
    const [from, to] = expansion.starts.slice(row, row + 2);
    return { re: re.subarray(from, to), im: im.subarray(from, to) };
  };
  for (const { kernel, members } of families) {
    const series = expansion.harmonics.map((_, row) => innerProduct(ofRow(kernel.weights, row), ofRow(modes, row)));
    for (const member of members) {
      const turn = targets[member].phi - targets[members[0]].phi;
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      let [re, im] = [Math.cos(expansion.harmonics[0] * turn), Math.sin(expansion.harmonics[0] * turn)];
      for (const term of series) {
        image.re[count + member] += term.re * re - term.im * im;
        image.im[count + member] += term.re * im + term.im * re;
        [re, im] = [re * cos - im * sin, re * sin + im * cos];
      }
    }
  }
  return image;
}

/** The grid's points, then each target as a probe. A probe's `panel` is −1 − its place among the targets. */
function withProbes({ x, y, area, panel }: MapPoints, targets: Target[]): MapPoints {
  return {
    x: Float64Array.from([...x, ...targets.map(({ rho, phi }) => rho * Math.cos(phi))]),
    y: Float64Array.from([...y, ...targets.map(({ rho, phi }) => rho * Math.sin(phi))]),
    area: Float64Array.from([...area, ...targets.map(() => 0)]),
    panel: Int32Array.from([...panel, ...targets.map((_, i) => -1 - i)]),
  };
}

/** Keeps only the targets' values: a point's at its probe, and a panel's on all of its grid points. */
function atTargets(whole: Plan, targets: Target[], kernels: Kernel[]): Plan {
  return {
    invert(measured) {
      const { map, metrics, errorModes, ...rest } = whole.invert(measured);
      const ofPanel = new Map<number, number[]>();
      map.panel.forEach((panel, i) => ofPanel.get(panel)?.push(i) ?? ofPanel.set(panel, [i]));
      const rows = targets.flatMap((target, t) => {
        const [probe] = ofPanel.get(-1 - t) ?? [];
        const places = probe === undefined ? [] : target.area ? [probe] : (ofPanel.get(target.panel) ?? []);
        return places.map((place) => ({ place, probe, t }));
      });
      const probes = rows.map(({ probe }) => probe);
      return {
        ...rest,
        drawnFrom: targets.some(({ area }) => area) ? undefined : 'pistons',
        map: {
          ...pickPoints(
            map,
            Int32Array.from(rows, ({ place }) => place),
          ),
          area: Float64Array.from(rows, ({ place, t }) => targets[t].area ?? map.area[place]),
          panel: Int32Array.from(rows, ({ t }) => targets[t].panel),
          dz: pick(map.dz, probes),
          resolution: Float64Array.from(rows, ({ t }) => kernels[t].width),
        },
        metrics: {
          ...metrics,
          mapPoints: rows.length,
          resolutionM: mean(kernels.map(({ width }) => width)),
          targetShare: mean(kernels.map(({ share }) => share)),
        },
        *errorModes() {
          for (const { dz, terms } of errorModes()) yield { dz: pick(dz, probes), terms };
        },
      };
    },
  };
}

/** The whole dish is imaged alongside the targets, since the nuisance terms and the unwrapping need it. */
export const prepareBackusGilbert: Method<BackusGilbertMethod> = (observation, options, fit) => {
  const { setup } = observation;
  // A kernel is only what it claims to be if every circle that it draws on was measured all round.
  const { x, y } = rasterOf(observation);
  const sine = Math.min(...[x, y].flatMap((axis) => [-axis.first, axisValue(axis, axis.count - 1)]));
  if (sine < 2 * Math.max(x.step, y.step))
    throw new InputError('the window does not surround the axis; panel-fit takes any sampling');
  const truncation = { bandwidthFactor: DEFAULT_BANDWIDTH_FACTOR, knee: 0.5, fewestValues: 1 };
  const expansion = expansionOf(observation, Math.asin(sine), truncation);
  const { grid } = expansion;
  const resolution = wavelengthOf(setup) / (2 * sine);
  const targets = targetsOf(setup.antenna, options, grid, CORE * resolution);
  const solve = kernelSolver(setup, expansion, resolution, options.tradeOff ?? 0);
  const families = new Map<string, Family>();
  const kernels = targets.map((target, t) => {
    const family = families.get(target.key) ?? { kernel: solve(target), members: [] };
    families.set(target.key, family);
    family.members.push(t);
    return family.kernel;
  });
  const points = withProbes(grid.points, targets);
  const search = neighbourSearch(grid.points.x, grid.points.y);
  const ties = targets.flatMap((_, t) => {
    const probe = grid.points.x.length + t;
    return search(points.x[probe], points.y[probe], 24).map((near) => Int32Array.of(near, probe));
  });
  const image = oncePer((values: ComplexArray) => withAverages(expansion, targets, [...families.values()], values));
  const imager = { points, chains: [...polarChains(grid), ...ties], lensFor: () => ({ image, metrics: {} }) };
  return atTargets(imagingPlan(observation, imager, fit), targets, kernels);
};
