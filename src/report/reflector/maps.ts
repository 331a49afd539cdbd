import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import { truePanels } from '../../harness/reflector/score.js';
import { type DishPixels, mapImage } from '../../model/map-image.js';
import { panelCount } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { latticeNodes } from '../../numerics/lattice.js';
import { type Dish, shapeAt } from '../../simulator/relief.js';
import type { HeatMap } from '../heat-map.js';
import type { Content } from '../html.js';
import { compactRow, figure, figureRow, note, section } from '../page.js';
import { colourLimit } from './colour-limit.js';
import { type DishView, dishView } from './dish.js';

const ORIENTATION = 'Seen from the sky. Displacement is along z, and red is raised; blank is shadowed or not mapped. ';
const SATURATION = 'A few points may lie beyond a scale, and take the colour of its end.';

export function inMm(values: Float64Array): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = values[i] / MM;
  return scaled;
}

function scaleOf(label: string, images: Float64Array[], inFull: Float64Array[]): HeatMap['colour'] {
  const limit = colourLimit(images, inFull);
  const ticks = [-1, -0.5, 0, 0.5, 1].map((part) => part * limit);
  return { label: `${label} (mm)`, domain: [-limit, limit], ticks, scheme: 'diverging' };
}

/** The truth at the pixels themselves, so that it is as sharp as the picture. */
function trueImage({ reliefs }: Dish, pixels: DishPixels): Float64Array {
  const { x, y } = latticeNodes(pixels);
  const panel = pixels.panel.slice();
  for (let i = 0; i < panel.length; i++) if (panel[i] < 0) panel[i] = 0;
  const { dz } = shapeAt(reliefs, { x, y, panel, area: new Float64Array(x.length) });
  for (let i = 0; i < dz.length; i++) dz[i] = pixels.panel[i] < 0 ? NaN : dz[i] / MM;
  return dz;
}

interface Painted extends MethodDetail {
  paint: (values: Float64Array) => Float64Array;
  image: Float64Array;
  means: Float64Array;
}

function againstTruth(view: DishView, truth: Dish, methods: Painted[]): Content {
  const [actual, trueMeans] = [trueImage(truth, view.pixels), inMm(truePanels(truth).means)];
  const errors = methods.map(({ paint, reconstruction: { map } }) => {
    const { dz } = shapeAt(truth.reliefs, map);
    for (let i = 0; i < dz.length; i++) dz[i] = (map.dz[i] - dz[i]) / MM;
    return paint(dz);
  });
  const scale = scaleOf(
    'Displacement',
    methods.map(({ image }) => image),
    [actual, ...methods.map(({ means }) => means)],
  );
  const errorScale = scaleOf(
    'Recovered − true',
    errors,
    methods.map(({ means }) => means.map((mean, p) => mean - trueMeans[p])),
  );
  const maps = [view.draw('True surface', actual, scale, { compact: true }), ...recovered(view, methods, scale, true)];
  const errorMaps = methods.map(({ label }, i) =>
    view.draw(`Error of ${label}`, errors[i], errorScale, { compact: true }),
  );
  return [
    methods.length > 1 ? [compactRow(maps), compactRow(errorMaps)] : compactRow([...maps, ...errorMaps]),
    note(
      ORIENTATION,
      methods.length > 0 && `The surfaces share one colour scale; errors have their own. ${SATURATION}`,
    ),
  ];
}

function recovered(view: DishView, methods: Painted[], scale: HeatMap['colour'], compact: boolean): Content[] {
  return methods.map(({ label, image, reconstruction: { namedPanels } }) =>
    view.draw(`Recovered by ${label}`, image, scale, { compact, marked: namedPanels }),
  );
}

function withoutTruth(view: DishView, methods: Painted[], paneled: boolean): Content {
  const scale = scaleOf(
    'Displacement',
    methods.map(({ image }) => image),
    methods.map(({ means }) => means),
  );
  const flat = paneled
    ? methods.map(({ label, means }) => view.draw(`Panel means by ${label}`, view.flat(means), scale))
    : [];
  const charts = [...recovered(view, methods, scale, false), ...flat];
  return [figureRow(charts.map((chart) => figure(chart))), note(ORIENTATION, SATURATION)];
}

export function mapsSection({ setup: { antenna }, truth, methods }: ReflectorDetail): Content {
  if (!truth && methods.length === 0) return undefined;
  const view = dishView(antenna);
  const painted = methods.map((method): Painted => {
    const { map } = method.reconstruction;
    const { paint } = mapImage(antenna, map, view.pixels);
    return { ...method, paint, image: inMm(paint(map.dz)), means: inMm(method.survey.means.value) };
  });
  return section(
    'Surface',
    truth ? againstTruth(view, truth, painted) : withoutTruth(view, painted, panelCount(antenna) > 1),
  );
}
