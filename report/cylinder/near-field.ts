import type { CylinderMethodDetail } from '../../harness/cylinder/outcome.js';
import { type CylinderSetup, peakField } from '../../model/cylinder.js';
import { toDb } from '../../model/units.js';
import { extent, linspace, tabulate } from '../../numerics/basics/arrays.js';
import type { PolarMap } from '../../reconstruct/cylinder/imaging.js';
import { heatMap, type HeatMap } from '../heat-map.js';
import type { Markup } from '../html.js';
import { formatExact } from '../number-format.js';
import { figure } from '../page.js';
import { trustNote } from './far-field.js';

const PIXELS = 240;

/** Interpolates a map's decibels of `reference` at a distance `x` from the axis and `z` above the centre. */
function levelsOf({ thetas, radii, values }: PolarMap, reference: number): (x: number, z: number) => number {
  const levels = values.map((value) => toDb(value / reference));
  const count = radii.length;
  return (x, z) => {
    const row = (Math.atan2(Math.abs(x), z) / Math.PI) * (thetas.length - 1);
    const column = Math.log(Math.hypot(x, z) / radii[0]) / Math.log(radii[1] / radii[0]);
    if (column < 0 || column >= count - 1) return NaN;
    const lower = Math.min(Math.floor(row), thetas.length - 2);
    const along = (at: number): number => levels[at] + (column % 1) * (levels[at + 1] - levels[at]);
    const first = lower * count + Math.floor(column);
    return along(first) + (row - lower) * (along(first + count) - along(first));
  };
}

/** The plane y = 0 out to `reach` from the centre, with the scan and the source sphere drawn in. */
function plane(
  { grid, centreZ, sourceRadius }: CylinderSetup,
  reach: number,
  levelAt: (x: number, z: number) => number,
): Pick<HeatMap, 'image' | 'x' | 'y' | 'outlines'> {
  const centres = linspace(reach / PIXELS - reach, reach - reach / PIXELS, PIXELS);
  const values = tabulate(PIXELS ** 2, (i) => levelAt(centres[i % PIXELS], centres[Math.floor(i / PIXELS)]));
  const turn = linspace(0, 2 * Math.PI, 61);
  const walls = [-grid.radius, grid.radius].map((x) => ({ x: [x, x], y: extent(grid.heights), emphasised: true }));
  const sphere = {
    x: turn.map((angle) => sourceRadius * Math.cos(angle)),
    y: turn.map((angle) => centreZ + sourceRadius * Math.sin(angle)),
  };
  return {
    image: { columns: PIXELS, rows: PIXELS, values },
    x: { label: 'x (m)', domain: [-reach, reach] },
    y: { label: 'z (m)', domain: [centreZ - reach, centreZ + reach] },
    outlines: [...walls, sphere],
  };
}

export function nearFieldFigures({ analysis, imaging }: CylinderMethodDetail): Markup[] {
  const { request, scan, trusted } = analysis;
  const { setup, trustDb } = request;
  const reference = peakField(scan);
  const reach = extent(imaging.nearSigma.radii)[1];
  const boundAt = levelsOf(imaging.nearSigma, reference);
  const [front, back] = imaging.nearField.map((half) => levelsOf(half, reference));
  const field = heatMap({
    title: 'Near field in the plane y = 0',
    ...plane(setup, reach, (x, z) => (!trusted || boundAt(x, z) <= trustDb ? (x > 0 ? front : back)(x, z) : NaN)),
    colour: { label: '|E| (dB of the scan’s peak)', domain: [-50, 10], scheme: 'sequential' },
  });
  const range = Math.max(40, trustDb - toDb(extent(imaging.nearSigma.values)[0] / reference));
  const bound = heatMap({
    title: 'Near-field bound',
    ...plane(setup, reach, boundAt),
    colour: { label: 'Bound (dB of the scan’s peak)', domain: [trustDb - range, trustDb + range], scheme: 'diverging' },
  });
  return [
    figure(field, `The lines are the scan, and the circle is the source sphere. ${trustNote(analysis)}`),
    figure(bound, `The same at every φ. It is under ${formatExact(trustDb)} dB where blue, and above where red.`),
  ];
}
