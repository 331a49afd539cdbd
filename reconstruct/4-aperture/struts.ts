import { type Antenna, rimRadius, strutAngles, type Struts } from '../../model/antenna.js';
import { atPolar } from '../../model/layouts/layout.js';
import { panelAt } from '../../model/panels.js';
import { DEGREE, twoDigits } from '../../model/units.js';
import { positiveAngle, TURN, wrapAngle } from '../../numerics/basics/angles.js';
import { dot, indicesWhere, linspace, tabulate } from '../../numerics/basics/arrays.js';
import { mean, median, sum } from '../../numerics/statistics/moments.js';
import { CERTAIN, LEAST_SHIFT, type Light, phaseStep } from './light.js';
import type { ApertureLook } from './look.js';
import { roundCircle } from './radial-profile.js';

/** A strut takes at least this part of the amplitude along its middle. */
const LEAST_DEPTH = 0.3;

/** Across a greater step of phase, in radians, a dark line may be only that step. It would be 20 % deep. */
const LARGEST_STEP = 1.3;

const RADII = 15;

const COUNTS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];

interface DarkLine {
  angle: number;
  width: number;
}

/** The dark lines that run from the centre to the rim, declared or not. */
export function darkLines(antenna: Antenna, look: ApertureLook, { gain, scatter }: Light): DarkLine[] {
  const { measured, open, resolution } = look;
  const rim = rimRadius(antenna);
  const first = Math.max(rim / 3, Math.max(antenna.blockageRadius, antenna.rings[0].inner) + 2 * resolution);
  if (rim - first < 4 * resolution) return [];
  const radii = [...linspace(first, rim - resolution, RADII)];
  const opacity = (x: number, y: number): number => {
    const panel = panelAt(antenna, x, y);
    return panel < 0 || antenna.missingPanels?.includes(panel) ? NaN : 1 - measured(x, y) / (gain(x, y) * open(x, y));
  };
  /** The places along a line that runs `aside` from the ray at `angle`. */
  const line = (angle: number, aside: number): [number, number][] => {
    const [cos, sin] = atPolar(1, angle);
    return radii.map((rho) => [rho * cos - aside * sin, rho * sin + aside * cos]);
  };
  const depthOf = (angle: number, aside: number): number => {
    const depths = line(angle, aside)
      .map(([x, y]) => opacity(x, y))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    // Two thirds of the line must be this dark, so that one panel's edge cannot pass for a strut.
    return depths.length > RADII / 3 ? depths[Math.floor(depths.length / 3)] : 0;
  };
  const count = Math.ceil((2 * TURN * rim) / resolution);
  const depths = tabulate(count, (i) => depthOf((TURN * i) / count, 0));
  const least = Math.max(LEAST_DEPTH, (CERTAIN / 2) * roundCircle(scatter, (first + rim) / 2));
  const isDark = (i: number): boolean => depths[i % count] > least;
  return [...indicesWhere(count, (i) => isDark(i + 1) && !isDark(i))].flatMap((before) => {
    let length = 1;
    while (isDark(before + 1 + length)) length++;
    const rough = (TURN * (before + (length + 1) / 2)) / count;
    const reach = (rim * Math.PI * length) / count + resolution;
    // Blur spreads a shadow but keeps its integral across the line, which is its width.
    const asides = linspace(-reach, reach, 2 * Math.ceil((4 * reach) / resolution) + 1);
    const profile = asides.map(
      (aside) =>
        median(
          line(rough, aside)
            .map(([x, y]) => opacity(x, y))
            .filter(Number.isFinite),
        ) || 0,
    );
    const core = profile.map((depth) => Math.max(0, depth - least / 2));
    const angle = rough + dot(asides, core) / sum(core) / median(radii);
    const width = sum(profile) * (asides[1] - asides[0]);
    const sideways = atPolar(width / 2 + resolution, angle + Math.PI / 2);
    const step = median(
      line(angle, 0)
        .map((place) => phaseStep(look, place, sideways))
        .filter(Number.isFinite),
    );
    return step < LARGEST_STEP && width > 0 ? [{ angle: positiveAngle(angle), width }] : [];
  });
}

/** The lines as evenly spaced struts of one width, if that is what they are. */
export function asStruts(lines: DarkLine[], { resolution }: ApertureLook, rim: number): Struts | undefined {
  const count = lines.length;
  const turns = lines.map(({ angle }) => atPolar(1, count * angle));
  const angle = positiveAngle(Math.atan2(sum(turns.map(([, sin]) => sin)), sum(turns.map(([cos]) => cos)))) / count;
  const width = mean(lines.map((line) => line.width));
  const fits = (line: DarkLine): boolean =>
    Math.max((rim * Math.abs(wrapAngle(count * (line.angle - angle)))) / count, Math.abs(line.width - width)) <
    resolution / 2;
  return count <= COUNTS.length && lines.every(fits) ? { count, width, angle } : undefined;
}

export function areDeclared(antenna: Antenna, { resolution }: ApertureLook, lines: DarkLine[]): boolean {
  const { struts } = antenna;
  return lines.every(({ angle, width }) =>
    (struts ? strutAngles(struts) : []).some((other) => {
      const apart = rimRadius(antenna) * Math.abs(wrapAngle(angle - other));
      return apart + (width - struts!.width) / 2 < 2 * LEAST_SHIFT * resolution;
    }),
  );
}

/** The width that struts found would need for their own simulated image, in `look`, to measure as the real ones did. */
export function refinedStruts(antenna: Antenna, look: ApertureLook, light: Light): Antenna {
  const { struts } = antenna;
  const lines = darkLines(antenna, { ...look, measured: look.declared, phase: () => 0 }, { ...light, gain: () => 1 });
  if (!struts || lines.length !== struts.count) return antenna;
  return { ...antenna, struts: { ...struts, width: struts.width ** 2 / mean(lines.map(({ width }) => width)) } };
}

export function strutsWarning(lines: DarkLine[], struts: Struts | undefined): string {
  const named = `${COUNTS[lines.length - 1] ?? lines.length} strut shadow${lines.length > 1 ? 's' : ''}`;
  const degrees = (angle: number): string => (angle / DEGREE).toFixed(1);
  if (!struts)
    return `The aperture shows ${named} that are uneven, at φ = ${lines.map(({ angle }) => degrees(angle)).join('°, ')}°. A scenario can declare only evenly spaced struts, so their shadows are masked, and the surface there is not measured.`;
  const keys = `{ count: ${struts.count}, widthM: ${twoDigits(struts.width)}, angleDeg: ${degrees(struts.angle)} }`;
  return `The aperture shows ${named} that the antenna does not declare. They are masked; to declare them, set struts: ${keys}.`;
}
