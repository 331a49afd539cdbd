import { writeCsv } from '../../formats/csv.js';
import { actuatorLabel } from '../../model/actuators.js';
import type { Antenna } from '../../model/antenna.js';
import { adjustmentFor, correctionRule } from '../../model/corrections.js';
import { atPolar, type Support } from '../../model/layouts/layout.js';
import { normalFactor } from '../../model/optics/paraboloid.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import { DEGREE, MM } from '../../model/units.js';
import { positiveAngle } from '../../numerics/basics/angles.js';
import type { PanelFlag } from '../../reconstruct/7-settings/flags.js';
import type { Estimates, Survey } from '../../reconstruct/7-settings/survey.js';
import type { MethodDetail } from './analyse.js';
import { commentsOf, inUnit } from './tables.js';

const CORRECTIONS =
  'Corrections: in the raise columns a positive value means raise, toward the sky, and a negative one lower.';

type Place = Pick<Support, 'rho' | 'phi'>;

/** Values along z, taken along the normal at their places. */
export function alongNormals(antenna: Antenna, places: Place[], values: Float64Array): Float64Array {
  return values.map((dz, i) => dz * normalFactor(antenna, ...atPolar(places[i].rho, places[i].phi)));
}

function correctionColumns(
  antenna: Antenna,
  places: Place[],
  { value, sigma }: Estimates,
): Record<string, ArrayLike<number>> {
  return {
    rho_m: places.map(({ rho }) => rho),
    phi_deg: inUnit(
      Float64Array.from(places, ({ phi }) => positiveAngle(phi + 1e-12)),
      DEGREE,
    ),
    raise_mm: inUnit(value, -MM),
    sigma_mm: inUnit(sigma, MM),
    raise_normal_mm: inUnit(alongNormals(antenna, places, value), -MM),
  };
}

/** Each place in x and y, and its correction as the crew counts it. */
function crewColumns(
  antenna: Antenna,
  places: Place[],
  { value, sigma }: Estimates,
): Record<string, ArrayLike<number>> {
  const rule = correctionRule(antenna);
  const [x, y] = [0, 1].map((axis) =>
    inUnit(
      Float64Array.from(places, ({ rho, phi }) => atPolar(rho, phi)[axis]),
      1,
    ),
  );
  const owners = {
    [`adjust_${rule.key}`]: inUnit(
      alongNormals(antenna, places, value).map((dn) => adjustmentFor(rule, dn)),
      1,
    ),
    [`adjust_sigma_${rule.key}`]: inUnit(alongNormals(antenna, places, sigma), rule.size),
  };
  return { x_m: x, y_m: y, ...(antenna.hardware?.corrections && owners) };
}

function notesOf(antenna: Antenna, purpose: string): string[] {
  const { key, positive } = correctionRule(antenna);
  return [
    CORRECTIONS,
    purpose,
    ...(antenna.hardware?.corrections
      ? [`adjust_${key} is along the normal, and a positive value there means ${positive}.`]
      : []),
  ];
}

export function screwsTable(antenna: Antenna, method: MethodDetail): string {
  const { screws, heights, flags } = method.survey;
  const panels = listPanels(antenna);
  const columns = {
    ring: screws.map(({ panel }) => panels[panel].ring),
    panel: screws.map(({ panel }) => panels[panel].number),
    corner: screws.map(({ name }) => name),
    ...correctionColumns(antenna, screws, heights),
    flag: screws.map(({ panel }) => flags[panel].join('+')),
    bias_mm: inUnit(heights.bias, -MM),
    name: screws.map(({ panel }) => panelLabel(panels[panel])),
    ...crewColumns(antenna, screws, heights),
  };
  return writeCsv(
    columns,
    commentsOf('screws', method, ...notesOf(antenna, 'For panels that each stand on screws of their own.')),
  );
}

/** An actuator takes the flags of the panels that it moves. */
export function actuatorFlags({ actuators, strokes, flags }: Survey): PanelFlag[][] {
  return actuators.map(({ corners }, i) => {
    const shared = corners
      .flatMap((corner) => flags[corner >> 2])
      .map((flag) => (flag === 'unmeasured' ? 'partly-mapped' : flag));
    return Number.isNaN(strokes.value[i]) ? ['unmeasured'] : [...new Set(shared)].filter((flag) => flag !== 'unbent');
  });
}

export function actuatorsTable(antenna: Antenna, method: MethodDetail): string {
  const { actuators, strokes } = method.survey;
  const columns = {
    edge: actuators.map(({ edge }) => edge),
    actuator: actuators.map(({ number }) => number),
    ...correctionColumns(antenna, actuators, strokes),
    flag: actuatorFlags(method.survey).map((flags) => flags.join('+')),
    bias_mm: inUnit(strokes.bias, -MM),
    name: actuators.map(actuatorLabel),
    ...crewColumns(antenna, actuators, strokes),
  };
  return writeCsv(
    columns,
    commentsOf('actuators', method, ...notesOf(antenna, 'For panels that share an actuator where their corners meet.')),
  );
}

/** The corrections that a survey has. A solid dish has none. */
export function correctionFiles(antenna: Antenna, method: MethodDetail): Record<string, string> {
  const { screws, actuators } = method.survey;
  return {
    ...(screws.length > 0 && { 'screws.csv': screwsTable(antenna, method) }),
    ...(actuators.length > 0 && { 'actuators.csv': actuatorsTable(antenna, method) }),
  };
}
