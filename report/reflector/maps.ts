import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { type DishPixels, mapImage } from '../../model/map-image.js';
import { panelCount } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { latticeNodes } from '../../numerics/interpolation/lattice.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';
import { trueHeights } from '../../scoring/reflector/truth.js';
import { type Dish, shapeAt } from '../../simulator/relief.js';
import type { HeatMap, Marks } from '../heat-map.js';
import type { Content } from '../html.js';
import { compactRow, figure, figureRow, note, section } from '../page.js';
import { inMm, scaleOf } from './colour-scale.js';
import { dishView, type DishView } from './dish.js';
import { panelsToMark } from './doubts.js';
import { doubtMarks, panelMarks } from './marks.js';
import { signedMm, sizeText } from './ranking.js';

/** A panel's mean and its flags, in words. */
export function panelFigures({ means, flags }: Survey): (panel: number) => string {
  return (p) => {
    const figures = Number.isNaN(means.value[p])
      ? []
      : [`mean ${signedMm(means.value[p])} ± ${sizeText(means.sigma[p])} mm`];
    return [...figures, ...flags[p]].join(', ');
  };
}

function caption(methods: MethodDetail[]): Content {
  const marked = methods.map(({ survey }) => panelsToMark(survey));
  return [
    'Seen from the sky. Displacement is along z, and red is raised; grey is a shadow or a missing panel, whether declared or found in the data, and blank is not mapped. ',
    methods.length > 0 && 'Rest the pointer on a panel for its name and its figures. ',
    methods.some(({ reconstruction }) => reconstruction.namedPanels) &&
      'The panels that sparse names are outlined in black. ',
    marked.some(({ doubtful }) => doubtful.length > 0) && 'A panel in doubt may be far outside its error bar. ',
  ];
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
  view: DishView;
  marks: Marks[];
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

function againstTruth(trueView: DishView, truth: Dish, methods: Painted[]): Content {
  const actual = trueImage(truth, trueView.pixels);
  const errors = methods.map(({ paint, scoredAgainst, reconstruction: { map } }) => {
    const dz = trueHeights(scoredAgainst!, map);
    for (let i = 0; i < dz.length; i++)
      dz[i] = truth.antenna.missingPanels?.includes(map.panel[i]) ? NaN : (map.dz[i] - dz[i]) / MM;
    return paint(dz);
  });
  const images = methods.map(({ image }) => image);
  const scale = scaleOf('Displacement', images, [actual, ...methods.map(({ means }) => means)]);
  const errorScale = scaleOf(
    'Recovered − true',
    errors,
    methods.map(({ means, scoredAgainst }) => means.map((mean, p) => mean - scoredAgainst!.panels.means[p] / MM)),
  );
  const trueMap = trueView.draw('True surface', actual, scale, { compact: true });
  const maps = recovered(methods, scale, true);
  const errorMaps = methods.map((method, i) =>
    method.view.draw(`Error of ${method.label}`, errors[i], errorScale, { compact: true, marks: doubtMarks(method) }),
  );
  return [
    inRows(trueMap, maps, errorMaps).map(compactRow),
    note(
      caption(methods),
      methods.length > 0 && 'The surfaces share one colour scale, and errors have their own. ',
      methods.some(({ scoredAgainst }) => scoredAgainst!.dish !== truth) &&
        'For each error, the terms that were fitted are taken out of the true surface too.',
    ),
  ];
}

function recovered(methods: Painted[], scale: HeatMap['colour'], compact: boolean): Content[] {
  return methods.map(({ label, view, image, marks, survey }) =>
    view.draw(`Recovered by ${label}`, image, scale, { compact, marks, noteOf: panelFigures(survey) }),
  );
}

function withoutTruth(methods: Painted[], paneled: boolean): Content {
  const images = methods.map(({ image }) => image);
  const scale = scaleOf(
    'Displacement',
    images,
    methods.map(({ means }) => means),
  );
  const flat = paneled
    ? methods.map(({ label, view, means, marks, survey }) =>
        view.draw(`Panel means by ${label}`, view.flat(means), scale, { marks, noteOf: panelFigures(survey) }),
      )
    : [];
  const charts = [...recovered(methods, scale, false), ...flat];
  return [figureRow(charts.map((chart) => figure(chart))), note(caption(methods))];
}

export function mapsSection({ setup: { antenna }, truth, methods }: ReflectorDetail): Content {
  if (!truth && methods.length === 0) return undefined;
  const views = createMemo();
  const viewOf = (own: Antenna): DishView => views(own, () => dishView(own));
  const painted = methods.map((method): Painted => {
    const { map } = method.reconstruction;
    const { antenna: found } = method.observation.setup;
    const view = viewOf(found);
    const { paint } = mapImage(found, map, view.pixels);
    return {
      ...method,
      view,
      marks: panelMarks(method),
      paint,
      image: paint(inMm(map.dz)),
      means: inMm(method.survey.means.value),
    };
  });
  return section(
    'Surface',
    truth ? againstTruth(viewOf(truth.antenna), truth, painted) : withoutTruth(painted, panelCount(antenna) > 1),
  );
}
