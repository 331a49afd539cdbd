import { DEGREE, wavenumberAt } from '../../../model/units.js';
import { linspace } from '../../../numerics/basics/arrays.js';
import { dipolesOf } from '../../../simulator/cylinder/sources.js';
import { errorDb } from '../../support.js';

/** The geometry of Nordebo, Gustafsson and Persson (2005), section 5. */
export const paperSetup = {
  wavenumber: wavenumberAt(8e9),
  grid: { radius: 0.459, heights: linspace(-0.8, 0.8, 129), azimuths: 120, firstAzimuth: 0, components: ['z', 'phi'] },
  centreZ: -0.35,
  sourceRadius: 0.09,
};

/** The same cylinder at 2 GHz, with an odd count of azimuths that start off the x axis, and uneven rings. */
export const smallSetup = (components = ['z', 'phi']) => ({
  ...paperSetup,
  wavenumber: wavenumberAt(2e9),
  grid: {
    radius: 0.459,
    heights: linspace(-1, 1, 45).map((t) => 0.8 * t + 0.1 * t * t),
    azimuths: 37,
    firstAzimuth: 0.4,
    components,
  },
});

export const sixDipoles = [
  ['electric', [0.05, 0.02, -0.31], [0, 0, 1]],
  ['electric', [-0.06, 0.05, -0.38], [1, 1, 0]],
  ['magnetic', [0, -0.08, -0.33], [1, 0, 1]],
  ['electric', [0.02, 0.01, -0.435], [0, 1, 0.3]],
  ['magnetic', [-0.03, -0.03, -0.275], [0, 0, 1]],
  ['electric', [0.085, -0.02, -0.35], [1, 0, 0]],
].flatMap(([type, positionM, axis], i) => dipolesOf({ type, positionM, axis, phaseDeg: 50 * i }, NaN));

export const sphereOver = (firstDeg, lastDeg, r = Infinity) => ({
  r,
  thetas: linspace(firstDeg * DEGREE, lastDeg * DEGREE, 17),
  azimuths: 25,
});

export const worstDb = (fitted, exact, components = ['theta', 'phi']) =>
  Math.max(...components.map((component) => errorDb(fitted[component], exact[component])));
