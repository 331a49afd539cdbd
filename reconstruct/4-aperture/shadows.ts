// Shadows of the kinds that an antenna can declare: missing panels, a central blockage and struts. Once they are
// measured, the antenna is simulated with them, and every method treats them as if they had been declared.
import { type Antenna, rimRadius } from '../../model/antenna.js';
import { listPanels, namesOfPanels } from '../../model/panels.js';
import { twoDigits } from '../../model/units.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { median } from '../../numerics/statistics/moments.js';
import { CERTAIN, LEAST_SHIFT, type Light } from './light.js';
import type { ApertureLook, Reader } from './look.js';
import { roundCircle } from './radial-profile.js';
import { areDeclared, asStruts, darkLines, refinedStruts, strutsWarning } from './struts.js';

/** What is found, as the antenna would declare it. */
export interface Shadows {
  antenna: Antenna;
  warnings: string[];
}

/** A panel is missing under this part of its amplitude. */
const MISSING = 0.35;
const FEWEST_PROBES = 3;

function missingPanels(antenna: Antenna, { resolution }: ApertureLook, { transmission, scatter }: Light): number[] {
  const panels = listPanels(antenna);
  if (panels.length === 1) return [];
  return [
    ...indicesWhere(panels.length, (p) => {
      const places = panels[p].probes();
      const lit = places.filter(([x, y]) => !Number.isNaN(transmission(x, y)));
      if (lit.length < FEWEST_PROBES || panels[p].area < 2 * resolution ** 2) return false;
      // All but one place must be dark, or it is a shadow across a part of the panel.
      const brightest = lit.map(([x, y]) => transmission(x, y)).sort((a, b) => b - a)[lit.length > 4 ? 1 : 0];
      return brightest < MISSING && 1 - brightest > (CERTAIN / 2) * median(lit.map(([x, y]) => scatter(x, y)));
    }),
  ];
}

/** The radius at which a profile first reaches a half, going from `start` in steps of `step` toward `end`. */
function halfwayRadius(profile: (rho: number) => number, start: number, end: number, step: number): number | undefined {
  let before = profile(start);
  if (before >= 0.5) return start;
  for (let rho = start + step; (end - rho) * step > 0; rho += step) {
    const now = profile(rho);
    if (now >= 0.5) return rho - (step * (now - 0.5)) / (now - before || 1) || rho;
    before = now;
  }
  return undefined;
}

const darkRadius = (antenna: Antenna): number => Math.max(antenna.blockageRadius, antenna.rings[0].inner);

/** The radius of the dark centre as measured, or the antenna's own where the data cannot tell. */
function measuredBlockage(antenna: Antenna, look: ApertureLook, { gain, scatter }: Light): number {
  const { measured, declared, open, resolution } = look;
  const stated = darkRadius(antenna);
  const readers: Reader[] = [
    (x, y) => measured(x, y) / (gain(x, y) * open(x, y)),
    (x, y) => declared(x, y) / open(x, y),
  ];
  // Starting inside the declared edge passes over the bright spot that a small hole has in its middle.
  const start = Math.max(0, stated - resolution / 2);
  const [seen, expected] = readers.map((read) =>
    halfwayRadius((rho) => roundCircle(read, rho), start, rimRadius(antenna) / 2, resolution / 4),
  );
  if (seen === undefined || expected === undefined) return stated;
  return CERTAIN * roundCircle(scatter, seen + resolution) < 1 ? stated + seen - expected : stated;
}

/** `lookWith` gives the look at the same data for another antenna. */
export function findShadows(
  stated: Antenna,
  look: ApertureLook,
  light: Light,
  lookWith: (antenna: Antenna) => ApertureLook,
): Shadows {
  const panels = listPanels(stated);
  const withBlockage = (antenna: Antenna, radius: number): Antenna => {
    const blockageRadius = radius - darkRadius(stated) < LEAST_SHIFT * look.resolution ? stated.blockageRadius : radius;
    return blockageRadius === antenna.blockageRadius ? antenna : { ...antenna, blockageRadius };
  };
  const isWider = (antenna: Antenna): boolean => antenna.blockageRadius > stated.blockageRadius;
  let antenna = withBlockage(stated, measuredBlockage(stated, look, light));
  const missing = missingPanels(antenna, look, light).filter(
    (p) => !isWider(antenna) || (panels[p].inner + panels[p].outer) / 2 > antenna.blockageRadius,
  );
  if (missing.length > 0) antenna = { ...antenna, missingPanels: missing };
  const lines = darkLines(antenna, look, light);
  const areNew = !areDeclared(antenna, look, lines);
  const rough = areNew ? asStruts(lines, look, rimRadius(antenna)) : undefined;
  if (rough) antenna = refinedStruts({ ...antenna, struts: rough }, lookWith({ ...antenna, struts: rough }), light);
  const remeasured = (own: Antenna): Antenna => withBlockage(own, measuredBlockage(own, lookWith(own), light));
  // Struts and missing panels darken the centre too, and may be all that does.
  const narrow = { ...antenna, blockageRadius: stated.blockageRadius };
  if (isWider(antenna))
    antenna = (rough ?? missing.length > 0) && !isWider(remeasured(narrow)) ? narrow : remeasured(antenna);
  const radius = twoDigits(antenna.blockageRadius);
  const warnings = [
    isWider(antenna) &&
      `The centre of the aperture is dark out to a radius of ${radius} m, which is more than the antenna declares. It is masked; to declare it, set blockageRadiusM: ${radius}.`,
    missing.length > 0 &&
      `The aperture is dark at ${namesOfPanels(antenna, missing)}. A dark panel may be off the dish, covered, or tilted so far that its reflection falls outside the window. It is left unmeasured: inspect it on the dish.`,
    areNew && strutsWarning(lines, rough && antenna.struts),
  ];
  return { antenna, warnings: warnings.filter((warning) => warning !== false) };
}
