import { listActuators } from './actuators.js';
import type { Antenna, Struts } from './antenna.js';
import { correctionRule } from './corrections.js';
import { InputError, within } from './input-error.js';
import { namedRings } from './layouts/names.js';
import { polygonPanels } from './layouts/polygon-spec.js';
import { subreflectorOf } from './optics/subreflector-spec.js';
import type { AntennaDescription, AntennaSpec, PresetName, StrutsSpec } from './scenario.generated.js';
import { checkScrews } from './screws.js';
import { DEGREE } from './units.js';

function paneled(diameterM: number, focalLengthM: number, edges: number[], counts: number[]): AntennaDescription {
  const rings = counts.map((panels, i) => ({ innerM: edges[i], outerM: edges[i + 1], panels }));
  return { diameterM, focalLengthM, rings };
}

// docs/conventions.md gives the source of each figure.
const noto = paneled(32, 10.24, [1.6, 4.07, 6.65, 9.14, 11.53, 13.8, 16], [24, 24, 48, 48, 48, 48]);
const vla = paneled(25, 8.8, [1.983, 3.683, 5.563, 7.391, 9.144, 10.87, 12.5], [12, 16, 24, 40, 40, 40]);
const alma = paneled(
  12,
  4.8,
  [0.375, 1.265, 1.861, 2.605, 3.221, 4.041, 4.781, 5.435, 6],
  [12, 12, 24, 24, 48, 48, 48, 48],
);
const sma = paneled(6, 2.52, [0.175, 0.974, 1.679, 2.356, 3], [12, 12, 24, 24]);

const presets: Record<PresetName, AntennaDescription> = {
  noto,
  vla,
  alma,
  'noto-cassegrain': { ...noto, subreflector: { eccentricity: 1.2358, interfocalM: 10.04, diameterM: 3.2 } },
  'vla-cassegrain': { ...vla, subreflector: { eccentricity: 1.1667, interfocalM: 7.31 } },
  'alma-cassegrain': { ...alma, subreflector: { eccentricity: 1.10526, interfocalM: 6.17, diameterM: 0.75 } },
  'sma-cassegrain': {
    ...sma,
    rings: sma.rings!.map((ring) => ({ ...ring, offsetDeg: -7.5 })),
    subreflector: { eccentricity: 1.061861, interfocalM: 4.992927, diameterM: 0.35 },
  },
};

/** A description that needs no knowledge of the presets. */
export function describeAntenna(spec: AntennaSpec): AntennaDescription {
  const { preset, ...changes }: AntennaDescription = typeof spec === 'string' ? { preset: spec } : spec;
  const base = preset && presets[preset];
  const subreflector = base?.subreflector && { ...base.subreflector, ...changes.subreflector };
  const whole = { ...base, ...changes, ...(subreflector && { subreflector }) };
  // Polygons take the place of a preset's rings.
  if (changes.panels && !changes.rings) delete whole.rings;
  return whole;
}

/** Undefined where they cast no shadow. */
export function strutsOf({ count, widthM, angleDeg = 0 }: StrutsSpec): Struts | undefined {
  return count && widthM ? { count, width: widthM, angle: angleDeg * DEGREE } : undefined;
}

function ownPanels(antenna: Antenna, { panels, rings, names, edgeDiffraction }: AntennaDescription): Partial<Antenna> {
  if (!panels) return names ? { rings: within('names', () => namedRings(antenna.rings, names)) } : {};
  if (!Array.isArray(panels)) throw new InputError('panels: a file is read only when its scenario is loaded');
  if (rings) throw new InputError('expected rings or panels, found both');
  if (names) throw new InputError('names: panels that are listed have their own names');
  if (edgeDiffraction) throw new InputError('edgeDiffraction: it is computed only on round rims, and so needs rings');
  return within('panels', () => polygonPanels(panels, antenna.diameter));
}

function addHardware(antenna: Antenna, { screws, actuators, corrections }: AntennaDescription): void {
  if (!(screws ?? actuators ?? corrections)) return;
  antenna.hardware = { screws, actuators, corrections };
  if (screws) within('screws', () => checkScrews(antenna));
  if (actuators) within('actuators', () => listActuators(antenna));
  within('corrections', () => correctionRule(antenna));
}

/** The antenna that a scenario names or describes. */
export function antennaOf(spec: AntennaSpec): Antenna {
  const description = describeAntenna(spec);
  const { diameterM, focalLengthM, rings, blockageRadiusM, struts, offsetM, subreflector, edgeDiffraction } =
    description;
  if (!diameterM || !focalLengthM) {
    throw new InputError(
      `missing ${diameterM ? 'focalLengthM' : 'diameterM'}, which an antenna without a preset needs`,
    );
  }
  const antenna: Antenna = {
    diameter: diameterM,
    focalLength: focalLengthM,
    rings: (rings ?? [{ innerM: 0, outerM: diameterM / 2, panels: 1 }]).map((ring) => ({
      inner: ring.innerM,
      outer: ring.outerM,
      panels: ring.panels,
      offset: (ring.offsetDeg ?? 0) * DEGREE,
    })),
    blockageRadius: blockageRadiusM ?? 0,
    ...(offsetM && { apertureOffset: offsetM }),
    ...(edgeDiffraction && { edgeDiffraction }),
  };
  const shadows = struts && strutsOf(struts);
  if (shadows) antenna.struts = shadows;
  Object.assign(antenna, ownPanels(antenna, description));
  checkAntenna(antenna);
  addHardware(antenna, description);
  if (subreflector) antenna.subreflector = within('subreflector', () => subreflectorOf(antenna, subreflector));
  return antenna;
}

/** Lets an outer radius that was computed as half the diameter pass. */
const ROUNDING = 1e-12;

export function checkAntenna({ diameter, rings, blockageRadius, struts }: Antenna): void {
  rings.forEach(({ inner, outer }, i) => {
    const ring = `rings[${i}] (ring ${i + 1})`;
    if (outer <= inner) throw new InputError(`${ring}: expected outerM above innerM (${inner}), found ${outer}`);
    if (outer > (diameter / 2) * (1 + ROUNDING)) {
      throw new InputError(`${ring}: outerM is ${outer}, beyond the dish's radius of ${diameter / 2} m`);
    }
    if (i > 0 && inner < rings[i - 1].outer) {
      throw new InputError(
        `${ring} overlaps the ring before it: expected innerM of at least ${rings[i - 1].outer}, found ${inner}`,
      );
    }
  });
  const rim = rings[rings.length - 1].outer;
  if (blockageRadius >= rim)
    throw new InputError(`blockageRadiusM of ${blockageRadius} hides the whole dish (radius ${rim} m)`);
  if (struts && struts.width / 2 >= rim * Math.sin(Math.PI / Math.max(2, struts.count))) {
    throw new InputError(`struts: ${struts.count} shadows with widthM of ${struts.width} hide the whole dish`);
  }
}
