import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { dishPixels, mapImage } from '../../model/map-image.js';
import { inMm, scaleOf } from './colour-scale.js';
import { dishPng, PNG_PIXELS } from './dish-png.js';
import { panelMarks } from './marks.js';

/** The map in mm, with the shadows that were found and the marks of its panels. */
export function surfacePng(method: MethodDetail): Buffer {
  const { antenna } = method.observation.setup;
  const { map } = method.reconstruction;
  const pixels = dishPixels(antenna, PNG_PIXELS);
  const values = inMm(mapImage(antenna, map, pixels).paint(map.dz));
  const colour = scaleOf('dz', [values], [inMm(method.survey.means.value)]);
  return dishPng({ antenna, pixels, values, colour, marks: panelMarks(method) });
}
