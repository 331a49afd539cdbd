import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { dishPixels } from '../../model/map-image.js';
import { apertureImages, framedAntenna, usedEdge } from './aperture-images.js';
import { dishPng, PNG_PIXELS } from './dish-png.js';
import { doubtMarks } from './marks.js';

/** The edge of the area used is traced on this many cells across. Finer ones would cost time and show no more. */
const EDGE_CELLS = 256;

/** The measured amplitude and phase as files, by name. None where the samples give no aperture. */
export function aperturePngs(method: MethodDetail): Record<string, Buffer> {
  const aperture = method.aperture();
  if (!aperture) return {};
  const antenna = framedAntenna(method, aperture);
  const pixels = dishPixels(antenna, PNG_PIXELS);
  const { amplitude, phase } = apertureImages(method, aperture, pixels);
  const marks = [usedEdge(method, dishPixels(antenna, EDGE_CELLS)), ...doubtMarks(method)];
  return {
    'amplitude.png': dishPng({ antenna, pixels, marks, ...amplitude, seeThrough: true }),
    'phase.png': dishPng({ antenna, pixels, marks, ...phase }),
  };
}
