import { writeFits } from '../../formats/fits.js';
import { mapImage } from '../../model/map-image.js';
import type { Setup } from '../../model/setup.js';
import { MM, SPEED_OF_LIGHT } from '../../model/units.js';
import type { OutputFiles } from '../../platform/files.js';
import type { MethodDetail, ReflectorDetail } from './analyse.js';
import { actuatorsTable, panelsTable, screwsTable, surfaceTable } from './tables.js';

/** All that an engineer takes from one method: the map, the panels and the corrections. */
export function settingFiles(name: string, { antenna, wavenumber }: Setup, method: MethodDetail): OutputFiles {
  const { map } = method.reconstruction;
  const { x, y, paint } = mapImage(antenna, map);
  const image = {
    columns: x.count,
    rows: y.count,
    x0: x.first,
    y0: y.first,
    step: x.step,
    values: paint(map.dz).map((dz) => dz / MM),
  };
  return {
    'surface.csv': surfaceTable(antenna, method),
    'panels.csv': panelsTable(antenna, method),
    ...(method.survey.actuators.length > 0 && {
      'screws.csv': screwsTable(antenna, method),
      'actuators.csv': actuatorsTable(antenna, method),
    }),
    'surface.fits': writeFits(image, { object: name, frequency: (wavenumber * SPEED_OF_LIGHT) / (2 * Math.PI) }),
  };
}

/** Each method's map and panels, in a folder named by its label. */
export function runFiles({ setup, methods }: ReflectorDetail): OutputFiles {
  return Object.fromEntries(
    methods.flatMap((method) => [
      [`${method.label}/surface.csv`, surfaceTable(setup.antenna, method)],
      [`${method.label}/panels.csv`, panelsTable(setup.antenna, method)],
    ]),
  );
}
