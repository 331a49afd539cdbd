import { addScaled } from '../../numerics/basics/complex.js';
import { plus, times } from '../../numerics/basics/vectors.js';
import { coveringSubset } from '../../numerics/interpolation/covering-subset.js';
import { fringeField } from '../optics/fringe.js';
import { subreflectorCurrents } from '../optics/subreflector-currents.js';
import type { Contribution } from './contribution.js';

/** Stands for the far field in sizing the nodes, in diameters. */
const FAR = 1e6;
const OUTLINE = { side: 5, extra: 8 };

/** The subreflector's own field at the samples, with that of its rim. Toward the sky it is the subreflector's shadow of the feed. */
export const subreflectorContribution: Contribution = (dish, { samples: all, accuracy, radiate }) => {
  const sub = dish.antenna.subreflector;
  if (!sub?.directRadiation) return undefined;
  const { u, v, range } = all;
  const targets = coveringSubset(u, v, OUTLINE.side, OUTLINE.extra).map((i) =>
    plus(times([u[i], v[i], Math.sqrt(1 - u[i] ** 2 - v[i] ** 2)], range?.[i] ?? FAR * dish.antenna.diameter), [
      0,
      0,
      dish.pivotZ,
    ]),
  );
  const { currents, fringe } = subreflectorCurrents(dish, sub, targets, accuracy);
  return (samples, polarization) => {
    const field = radiate(currents, samples, polarization);
    if (fringe) addScaled(field, fringeField(fringe, currents.wavelength, samples, polarization), { re: 1, im: 0 });
    return field;
  };
};
