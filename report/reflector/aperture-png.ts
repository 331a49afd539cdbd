import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { dishPixels } from '../../model/map-image.js';
import { apertureImages, framedAntenna, usedEdge } from './aperture-images.js';
import { dishPng, PNG_PIXELS } from './dish-png.js';
import { doubtMarks } from './marks.js';

/** The aperture is smooth, so half the picture's pixels across show all of it, in a quarter of the time. */
const PIXELS = PNG_PIXELS / 2;

/** The measured amplitude and phase as files, by name. None where the samples give no aperture. */
export function aperturePngs(method: MethodDetail): Record<string, Buffer> {
  const aperture = method.aperture();
  if (!aperture) return {};
  const antenna = framedAntenna(method, aperture);
  const pixels = dishPixels(antenna, PIXELS);
  const { amplitude, phase } = apertureImages(method, aperture, pixels);
  const marks = [usedEdge(method, pixels), ...doubtMarks(method)];
  return {
    'amplitude.png': dishPng({ antenna, pixels, marks, ...amplitude, seeThrough: true }),
    'phase.png': dishPng({ antenna, pixels, marks, ...phase }),
  };
}
