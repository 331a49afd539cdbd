import type { CylinderSetup } from '../../model/cylinder.js';
import { InputError, within } from '../../model/input-error.js';
import type { CylinderMethod, CylinderScenario } from '../../model/scenario.generated.js';
import { GHZ, wavenumberAt } from '../../model/units.js';
import { linspace } from '../../numerics/basics/arrays.js';
import { outsidePoint, requestOf, sectorOf } from '../../reconstruct/cylinder/request.js';
import { checkSourceSphere } from '../../reconstruct/cylinder/system.js';
import { dipolesOf } from '../../simulator/cylinder/sources.js';

export const cylinderMethodsOf = ({ reconstruct }: CylinderScenario): CylinderMethod[] =>
  reconstruct ?? [{ method: 'svd' }];

export function cylinderSetupOf({ frequencyGHz, scan, sourceSphere }: CylinderScenario): CylinderSetup {
  return {
    wavenumber: wavenumberAt(frequencyGHz * GHZ),
    grid: {
      radius: scan.radiusM,
      heights: linspace(scan.zM[0], scan.zM[1], scan.rings),
      azimuths: scan.azimuths,
      firstAzimuth: 0,
      components: scan.components ?? ['z', 'phi'],
    },
    centreZ: sourceSphere.centerZM ?? 0,
    sourceRadius: sourceSphere.radiusM,
  };
}

export function checkCylinder(scenario: CylinderScenario): void {
  const { scan, evaluate = {} } = scenario;
  const { sectorDeg, nearRadiusM = Infinity, pointsM = [] } = evaluate;
  const setup = cylinderSetupOf(scenario);
  if (scan.zM[0] >= scan.zM[1]) throw new InputError('scan.zM: Give the lowest z first, and then a higher one.');
  if (new Set(setup.grid.components).size < setup.grid.components.length) {
    throw new InputError('scan.components: Name each component only once.');
  }
  within('sourceSphere.radiusM', () => checkSourceSphere(setup));
  checkSources(scenario, setup);
  if (sectorDeg) within('evaluate.sectorDeg', () => sectorOf(sectorDeg));
  if (nearRadiusM < setup.sourceRadius) {
    throw new InputError(
      `evaluate.nearRadiusM: The waves hold only outside the source sphere. Give ${setup.sourceRadius} or more.`,
    );
  }
  pointsM.forEach((point, i) => within(`evaluate.pointsM[${i}]`, () => outsidePoint(setup, point)));
  cylinderMethodsOf(scenario).forEach((method, i) =>
    within(`reconstruct[${i}].order`, () => requestOf(setup, method, evaluate)),
  );
}

function checkSources({ sources }: CylinderScenario, { wavenumber, centreZ, sourceRadius }: CylinderSetup): void {
  sources.forEach((source, i) =>
    within(`sources[${i}]`, () => {
      const dipoles = dipolesOf(source, wavenumber);
      if (dipoles.length === 0) throw new InputError('Every element has failed, so the array radiates nothing.');
      const reach = Math.max(...dipoles.map(({ position: [x, y, z] }) => Math.hypot(x, y, z - centreZ)));
      if (reach < sourceRadius) return;
      throw new InputError(
        `It reaches ${Number(reach.toPrecision(4))} m from the centre of the source sphere, whose radius is ` +
          `${sourceRadius} m. Move the source, or enlarge sourceSphere.radiusM.`,
      );
    }),
  );
}
