import { basename } from 'node:path';
import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import { mapImage } from '../../model/map-image.js';
import type { Metrics } from '../../model/metrics.js';
import { wavelengthOf } from '../../model/setup.js';
import { GHZ, SPEED_OF_LIGHT } from '../../model/units.js';
import type { Content } from '../html.js';
import { compactRow, note, section } from '../page.js';
import { table } from '../table.js';
import { inMm, scaleOf } from './colour-scale.js';
import { dishView } from './dish.js';
import { panelFigures } from './maps.js';

/** Each of the maps that were averaged, on one colour scale. */
export function severalMapsSection({ averaged, methods }: ReflectorDetail): Content {
  if (!averaged) return undefined;
  const pictures = averaged.map(({ detail: { observation, reconstruction, survey } }) => {
    const view = dishView(observation.setup.antenna);
    const image = mapImage(observation.setup.antenna, reconstruction.map, view.pixels).paint(
      inMm(reconstruction.map.dz),
    );
    return { view, image, survey };
  });
  const scale = scaleOf(
    'Displacement',
    pictures.map(({ image }) => image),
    pictures.map(({ survey }) => inMm(survey.means.value)),
  );
  const rows = averaged.map(({ file, share, detail }, i) => [
    `Map ${i + 1}`,
    basename(file),
    Number((SPEED_OF_LIGHT / wavelengthOf(detail.observation.setup) / GHZ).toPrecision(6)),
    Math.round(100 * share),
  ]);
  return section(
    'The maps that were averaged',
    table(['', 'File', 'Frequency (GHz)', 'Weight (%)'], rows),
    compactRow(
      pictures.map(({ view, image, survey }, i) =>
        view.draw(`Map ${i + 1}`, image, scale, { compact: true, noteOf: panelFigures(survey) }),
      ),
    ),
    note(
      agreementRemarks(methods[0].reconstruction.metrics),
      ' Each has had its own terms taken out. The aperture and the beam below are those of the sharpest.',
    ),
  );
}

export function agreementRemarks({ maps, mapScatterRatio }: Metrics): string[] {
  return mapScatterRatio
    ? [`The ${maps} maps differ ${mapScatterRatio.toFixed(2)} times as much as their error bars predict.`]
    : [];
}
