import { type FitsQuantity, writeFits } from '../../formats/fits/write.js';
import { mapImage } from '../../model/map-image.js';
import type { Setup } from '../../model/setup.js';
import { DEGREE, MM, SPEED_OF_LIGHT } from '../../model/units.js';
import type { Lattice } from '../../numerics/interpolation/lattice.js';
import type { OutputFiles } from '../../platform/files.js';
import { type Aperture, valuesOn } from '../../reconstruct/4-aperture/picture.js';
import type { MethodDetail, ReflectorDetail } from './analyse.js';
import { correctionFiles } from './correction-tables.js';
import { apertureTable, coefficientFiles, panelsTable, surfaceTable, zernikeTable } from './tables.js';

function fitsOf(
  name: string,
  { wavenumber }: Setup,
  { x, y }: Lattice,
  values: Float64Array,
  quantity?: FitsQuantity,
): Uint8Array {
  const image = { columns: x.count, rows: y.count, x0: x.first, y0: y.first, step: x.step, values };
  return writeFits(image, { object: name, frequency: (wavenumber * SPEED_OF_LIGHT) / (2 * Math.PI), quantity });
}

function apertureFiles(name: string, setup: Setup, aperture: Aperture): OutputFiles {
  const { pixels, amplitude, phase } = aperture;
  return {
    'aperture.csv': apertureTable(aperture),
    'amplitude.fits': fitsOf(name, setup, pixels, valuesOn(pixels, amplitude), {
      unit: '',
      meaning: 'aperture amplitude, 1 at the brightest lit point',
    }),
    'phase.fits': fitsOf(
      name,
      setup,
      pixels,
      valuesOn(pixels, phase).map((angle) => angle / DEGREE),
      { unit: 'deg', meaning: 'aperture phase against a perfect dish' },
    ),
  };
}

/** All that an engineer takes from one method: the map, the panels, the corrections and the aperture. */
export function settingFiles(name: string, method: MethodDetail): OutputFiles {
  const { setup } = method.observation;
  const { antenna } = setup;
  const { map } = method.reconstruction;
  const image = mapImage(antenna, map);
  const aperture = method.aperture();
  return {
    'surface.csv': surfaceTable(antenna, method, aperture),
    'panels.csv': panelsTable(antenna, method),
    ...correctionFiles(antenna, method),
    'zernike.csv': zernikeTable(method),
    ...coefficientFiles(method),
    'surface.fits': fitsOf(
      name,
      setup,
      image,
      image.paint(map.dz).map((dz) => dz / MM),
    ),
    ...(aperture && apertureFiles(name, setup, aperture)),
  };
}

/** Each method's map, panels and corrections, in a folder named by its label. */
export function runFiles({ setup, methods }: ReflectorDetail): OutputFiles {
  return Object.fromEntries(
    methods.flatMap((method): [string, OutputFiles[string]][] => [
      [`${method.label}/surface.csv`, surfaceTable(setup.antenna, method)],
      [`${method.label}/panels.csv`, panelsTable(setup.antenna, method)],
      ...Object.entries({ ...correctionFiles(setup.antenna, method), ...coefficientFiles(method) }).map(
        ([name, text]): [string, OutputFiles[string]] => [`${method.label}/${name}`, text],
      ),
    ]),
  );
}
