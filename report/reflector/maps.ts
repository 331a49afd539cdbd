import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import { isShadowed } from '../../model/antenna.js';
import { type DishPixels, mapImage } from '../../model/map-image.js';
import { panelCount } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { latticeNodes } from '../../numerics/interpolation/lattice.js';
import { truePanels } from '../../scoring/reflector/surface.js';
import { type Dish, shapeAt } from '../../simulator/relief.js';
import type { HeatMap } from '../heat-map.js';
import type { Content } from '../html.js';
import { compactRow, figure, figureRow, note, section } from '../page.js';
import { inMm, scaleOf } from './colour-scale.js';
import { dishView, type DishView } from './dish.js';

function caption(methods: MethodDetail[]): Content {
  return [
    'Seen from the sky. Displacement is along z, and red is raised; grey is shadow, and blank is not mapped. ',
    'Rings count outward, and panels anticlockwise from the right, or from their ring’s offset. ',
    methods.some(({ reconstruction }) => reconstruction.namedPanels) && 'The panels that sparse names are outlined. ',
  ];
}

/** The truth at the pixels themselves, so that it is as sharp as the picture. */
function trueImage({ antenna, reliefs }: Dish, pixels: DishPixels): Float64Array {
  const { x, y } = latticeNodes(pixels);
  const panel = pixels.panel.slice();
  for (let i = 0; i < panel.length; i++) if (panel[i] < 0) panel[i] = 0;
  const { dz } = shapeAt(reliefs, { x, y, panel, area: new Float64Array(x.length) });
  for (let i = 0; i < dz.length; i++) dz[i] = pixels.panel[i] < 0 || isShadowed(antenna, x[i], y[i]) ? NaN : dz[i] / MM;
  return dz;
}

interface Painted extends MethodDetail {
  paint: (values: Float64Array) => Float64Array;
  image: Float64Array;
  means: Float64Array;
}

/** Groups of maps, for rows of three, that keep each error in its method's column. */
function inRows(truth: Content, maps: Content[], errors: Content[]): Content[][] {
  if (maps.length < 2) return [[truth, ...maps, ...errors]];
  return maps.length % 3 === 0
    ? [[truth], maps, errors]
    : [
        [truth, ...maps],
        [undefined, ...errors],
      ];
}

function againstTruth(view: DishView, truth: Dish, methods: Painted[]): Content {
  const [actual, trueMeans] = [trueImage(truth, view.pixels), inMm(truePanels(truth).means)];
  const errors = methods.map(({ paint, reconstruction: { map } }) => {
    const { dz } = shapeAt(truth.reliefs, map);
    for (let i = 0; i < dz.length; i++)
      dz[i] = truth.antenna.missingPanels?.includes(map.panel[i]) ? NaN : (map.dz[i] - dz[i]) / MM;
    return paint(dz);
  });
  const images = methods.map(({ image }) => image);
  const scale = scaleOf('Displacement', images, [actual, ...methods.map(({ means }) => means)]);
  const errorScale = scaleOf(
    'Recovered − true',
    errors,
    methods.map(({ means }) => means.map((mean, p) => mean - trueMeans[p])),
  );
  const trueMap = view.draw('True surface', actual, scale, { compact: true });
  const maps = recovered(view, methods, scale, true);
  const errorMaps = methods.map(({ label }, i) =>
    view.draw(`Error of ${label}`, errors[i], errorScale, { compact: true }),
  );
  return [
    inRows(trueMap, maps, errorMaps).map(compactRow),
    note(caption(methods), methods.length > 0 && 'The surfaces share one colour scale, and errors have their own.'),
  ];
}

function recovered(view: DishView, methods: Painted[], scale: HeatMap['colour'], compact: boolean): Content[] {
  return methods.map(({ label, image, reconstruction: { namedPanels } }) =>
    view.draw(`Recovered by ${label}`, image, scale, { compact, marked: namedPanels }),
  );
}

function withoutTruth(view: DishView, methods: Painted[], paneled: boolean): Content {
  const images = methods.map(({ image }) => image);
  const scale = scaleOf(
    'Displacement',
    images,
    methods.map(({ means }) => means),
  );
  const flat = paneled
    ? methods.map(({ label, means }) => view.draw(`Panel means by ${label}`, view.flat(means), scale))
    : [];
  const charts = [...recovered(view, methods, scale, false), ...flat];
  return [figureRow(charts.map((chart) => figure(chart))), note(caption(methods))];
}

export function mapsSection({ setup: { antenna }, truth, methods }: ReflectorDetail): Content {
  if (!truth && methods.length === 0) return undefined;
  const view = dishView(antenna);
  const painted = methods.map((method): Painted => {
    const { map } = method.reconstruction;
    const { paint } = mapImage(antenna, map, view.pixels);
    return { ...method, paint, image: paint(inMm(map.dz)), means: inMm(method.survey.means.value) };
  });
  return section(
    'Surface',
    truth ? againstTruth(view, truth, painted) : withoutTruth(view, painted, panelCount(antenna) > 1),
  );
}
