// A probe is a map point without area, which carries one kernel's average through the unwrapping and the fit.
import type { MapPoints } from '../../../model/surface-map.js';
import { complexArray, type ComplexArray, innerProduct } from '../../../numerics/basics/complex.js';
import { groupsOf } from '../../../numerics/basics/groups.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { polarChains } from '../../1-observation/polar-grid.js';
import type { Imager } from '../imaging/imager.js';
import type { HarmonicExpansion } from '../svd/expansion.js';
import type { Kernel } from './kernel.js';
import type { Region, Target } from './targets.js';

export interface Probe {
  target: Target;
  region: Region;
  /** Its place among the imager's points. */
  place: number;
  kernel: Kernel;
  /** The angle from the region that the kernel was solved for to its own. */
  turn: number;
}

/** A probe takes its whole turns from this many grid points: the 5 × 5 about it, or so, which is a lobe's width. */
const TIES = 24;

/** A probe for each target that has a region. Their places follow the grid's `cellCount` points. */
export function probesOf(
  targets: Target[],
  cellCount: number,
  solve: (target: Target, region: Region) => Kernel,
): Probe[] {
  const solved = new Map<string, { kernel: Kernel; phi: number }>();
  return targets
    .flatMap((target) => (target.region ? { target, region: target.region } : []))
    .map(({ target, region }, i) => {
      const first = solved.get(region.key) ?? { kernel: solve(target, region), phi: region.phi };
      solved.set(region.key, first);
      return { target, region, place: cellCount + i, kernel: first.kernel, turn: region.phi - first.phi };
    });
}

/** The grid's own image, and then the average current at each probe. `families` are the probes that share a kernel. */
function withAverages(expansion: HarmonicExpansion, families: Probe[][], values: ComplexArray): ComplexArray {
  const { harmonics, starts } = expansion;
  const { modes } = expansion.analyse(values);
  const onGrid = expansion.synthesise(modes, harmonics);
  const image = complexArray(families.reduce((count, family) => count + family.length, onGrid.re.length));
  image.re.set(onGrid.re);
  image.im.set(onGrid.im);
  const ofRow = ({ re, im }: ComplexArray, row: number): ComplexArray => ({
    re: re.subarray(starts[row], starts[row + 1]),
    im: im.subarray(starts[row], starts[row + 1]),
  });
  for (const family of families) {
    const series = harmonics.map((_, row) => innerProduct(ofRow(family[0].kernel.weights, row), ofRow(modes, row)));
    for (const { place, turn } of family) {
      // Turning a kernel multiplies its harmonic m by e^{jm·turn}.
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      let [re, im] = [Math.cos(harmonics[0] * turn), Math.sin(harmonics[0] * turn)];
      for (const term of series) {
        image.re[place] += term.re * re - term.im * im;
        image.im[place] += term.re * im + term.im * re;
        [re, im] = [re * cos - im * sin, re * sin + im * cos];
      }
    }
  }
  return image;
}

function withProbes({ x, y, area, panel }: MapPoints, probes: Probe[]): MapPoints {
  return {
    x: Float64Array.from([...x, ...probes.map(({ region: { rho, phi } }) => rho * Math.cos(phi))]),
    y: Float64Array.from([...y, ...probes.map(({ region: { rho, phi } }) => rho * Math.sin(phi))]),
    area: Float64Array.from([...area, ...probes.map(() => 0)]),
    panel: Int32Array.from([...panel, ...probes.map(({ target }) => target.panel)]),
  };
}

/** The whole dish is imaged alongside the probes, since the nuisance terms, the unwrapping and the means need it. */
export function probeImager(expansion: HarmonicExpansion, probes: Probe[], resolution: number): Imager {
  const { grid } = expansion;
  const points = withProbes(grid.points, probes);
  const search = neighbourSearch(grid.points.x, grid.points.y);
  const ties = probes.flatMap(({ place }) =>
    search(points.x[place], points.y[place], TIES).map((near) => Int32Array.of(near, place)),
  );
  const families = groupsOf(probes, ({ region }) => region.key);
  const image = oncePer((values: ComplexArray) => withAverages(expansion, families, values));
  return { points, chains: [...polarChains(grid), ...ties], resolution, lensFor: () => ({ image, metrics: {} }) };
}
