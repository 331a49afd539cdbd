// Each map of power beside its model and what that leaves.
import { samplingOf } from '../../harness/inspect/sampling.js';
import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { amplitudeOf } from '../../model/power-maps.js';
import { MM } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import type { ModelledMap } from '../../reconstruct/5-methods/method.js';
import { type HeatMap, heatMap } from '../heat-map.js';
import { type Content, html } from '../html.js';
import { formatBrief } from '../number-format.js';
import { compactRow, section, note } from '../page.js';
import type { Image } from '../raster.js';
import { rasterPixels, scatteredPixels } from './beam-pixels.js';
import { beamFrame } from './beam.js';
import { roundedUp, usualLimit } from './colour-scale.js';

/** The pictures reach down to the residual, within these levels, in dB of each map's peak. */
const FLOORS = { highest: -20, lowest: -50 };

function mapRow({ defocus, samples, power, model }: ModelledMap): Content {
  const field = amplitudeOf({ samples, power: model });
  const sampling = samplingOf(samples);
  const pixels = sampling.type === 'raster' ? rasterPixels(field, sampling.lattice) : scatteredPixels(field);
  const [sky, top] = extent(model);
  const imageOf = (valueAt: (sample: number) => number): Image & { values: Float64Array } => ({
    columns: pixels.x.count,
    rows: pixels.y.count,
    values: Float64Array.from(pixels.sources, (i) => (i < 0 ? NaN : valueAt(i))),
  });
  const residual = imageOf((i) => (100 * (power[i] - model[i])) / (top - sky));
  const limit = roundedUp(usualLimit(residual.values, 0.999) || 1);
  const floor = Math.max(
    FLOORS.lowest,
    Math.min(FLOORS.highest, 10 * Math.floor(Math.log10(usualLimit(residual.values, 0.7) / 100))),
  );
  const inDb = (values: Float64Array): Image =>
    imageOf((i) => Math.max(floor, 10 * Math.log10(Math.max(0, values[i] - sky) / (top - sky))));
  const frame = { ...beamFrame(pixels), compact: true };
  const colour: HeatMap['colour'] = { label: 'Power (dB of the peak)', domain: [floor, 0], scheme: 'sequential' };
  const at = `at ${formatBrief(defocus / MM)} mm`;
  return compactRow([
    heatMap({ ...frame, title: `Measured ${at}`, image: inDb(power), colour }),
    heatMap({ ...frame, title: `Model ${at}`, image: inDb(model), colour }),
    heatMap({
      ...frame,
      title: `Residual ${at}`,
      image: residual,
      colour: {
        label: 'Measured less model (% of the peak)',
        domain: [-limit, limit],
        ticks: [-limit, 0, limit],
        scheme: 'diverging',
      },
    }),
  ]);
}

export function powerMapsSection(methods: MethodDetail[]): Content {
  const modelled = methods.filter(({ reconstruction }) => reconstruction.retrieval);
  return (
    modelled.length > 0 &&
    section(
      'Maps of power',
      modelled.map(({ label, reconstruction }) => [
        modelled.length > 1 && html`<h3>${label}</h3>`,
        reconstruction.retrieval!.maps.map(mapRow),
      ]),
      note(
        'Each row is one map, without its baseline. A sound fit leaves only speckle. A pattern in the residual means that the model lacks something. ',
        'A wrong sign of the defocus would not show here: it fits just as well, with the surface turned by 180° and every height reversed.',
      ),
    )
  );
}
