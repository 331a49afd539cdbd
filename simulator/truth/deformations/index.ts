import { within } from '../../../model/input-error.js';
import type { Deformation } from '../../../model/scenario.generated.js';
import type { Setup } from '../../../model/setup.js';
import type { Dish } from '../../relief.js';
import { moveActuator, scatterActuators } from './actuator.js';
import { removePanel, swapAntenna } from './antenna.js';
import { addBump } from './bump.js';
import type { Deform } from './deformation.js';
import { moveFeed, swapFeed } from './feed.js';
import { sag } from './gravity.js';
import { addMap } from './map.js';
import { movePanel } from './panel.js';
import { scatterPanels } from './random-panels.js';
import { roughen } from './roughness.js';
import { bendSubreflector, shiftSubreflector, tiltSubreflector } from './subreflector.js';
import { addZernike } from './zernike.js';

interface DeformationType<Spec> {
  apply: Deform<Spec>;
  random?: true;
  /** It changes the geometry that the others are laid out on, so it comes before them wherever it is listed. */
  first?: true;
}

const deformations: { [Spec in Deformation as Spec['type']]: DeformationType<Spec> } = {
  panel: { apply: movePanel },
  actuator: { apply: moveActuator },
  randomPanels: { apply: scatterPanels, random: true },
  randomActuators: { apply: scatterActuators, random: true },
  zernike: { apply: addZernike },
  gravity: { apply: sag },
  bump: { apply: addBump },
  roughness: { apply: roughen, random: true },
  map: { apply: addMap },
  feedShift: { apply: moveFeed },
  subreflectorShift: { apply: shiftSubreflector },
  subreflectorTilt: { apply: tiltSubreflector },
  subreflectorZernike: { apply: bendSubreflector },
  actualFeed: { apply: swapFeed },
  missingPanel: { apply: removePanel },
  actualAntenna: { apply: swapAntenna, first: true },
};

/** Whether the dish changes from one draw to the next. */
export function isRandom(specs: Deformation[]): boolean {
  return specs.some((spec) => deformations[spec.type].random);
}

/** The dish as it really is in one draw. */
export function deform(setup: Setup, specs: Deformation[], draw: number): Dish {
  const rank = ({ type }: Deformation): number => (deformations[type].first ? 0 : 1);
  return [...specs.entries()]
    .sort(([, a], [, b]) => rank(a) - rank(b))
    .reduce<Dish>(
      (dish, [i, spec]) => {
        // Counting within a type keeps a draw as it is when a deformation of another type is added.
        const purpose = `${spec.type}${specs.slice(0, i).filter(({ type }) => type === spec.type).length}`;
        const apply = deformations[spec.type].apply as Deform<Deformation>;
        return within(`deformations[${i}]`, () => apply(dish, spec, { purpose, draw }));
      },
      { ...setup, reliefs: [] },
    );
}
