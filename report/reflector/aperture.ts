import { isDeepStrictEqual } from 'node:util';
import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import type { Content } from '../html.js';
import { figure, figureRow, note, section } from '../page.js';
import { apertureImages, framedAntenna, usedEdge } from './aperture-images.js';
import { dishView } from './dish.js';
import { doubtMarks } from './marks.js';

function hasDarkOrMask(declared: Antenna, { observation, darkPanels, measured }: MethodDetail): boolean {
  return (
    darkPanels.length > 0 || measured.mask !== undefined || !isDeepStrictEqual(observation.setup.antenna, declared)
  );
}

/** The measured amplitude and phase. They are costly, so unless `always` they are made only where they explain something. */
export function apertureSection({ setup, methods }: ReflectorDetail, always: boolean): Content {
  const method = methods.find((one) => always || hasDarkOrMask(setup.antenna, one));
  if (!method) return undefined;
  const aperture = method.aperture();
  if (!aperture)
    return section('Aperture', note('There is no picture of it, since the samples do not fill a window at one range.'));
  const view = dishView(framedAntenna(method, aperture));
  const { amplitude, phase } = apertureImages(method, aperture, view.pixels);
  const marks = [usedEdge(method, view.pixels), ...doubtMarks(method)];
  return section(
    'Aperture',
    figureRow(
      figure(view.draw('Aperture amplitude', amplitude.values, amplitude.colour, { marks, seeThrough: true })),
      figure(view.draw('Aperture phase', phase.values, phase.colour, { marks })),
    ),
    note(
      'The Fourier transform of the samples that were kept, seen from the sky. The amplitude is 1 at the brightest lit point, and its scale suits the area used. ',
      'A dark area within the white edge is a shadow that has not been allowed for. ',
      'The phase is against a perfect dish, with no fitted term removed; grey is shadow.',
      methods.length > 1 && ` The mask and the marks are those of ${method.label}.`,
    ),
  );
}
