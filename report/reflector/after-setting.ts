import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { mapImage } from '../../model/map-image.js';
import { MM } from '../../model/units.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { zernikeOrders } from '../../reconstruct/7-settings/zernike-fit.js';
import type { Content } from '../html.js';
import { formatBrief } from '../number-format.js';
import { figure, figureRow, note, section } from '../page.js';
import { table } from '../table.js';
import { inMm, scaleOf } from './colour-scale.js';
import { dishView } from './dish.js';
import { signedMm, sizeText } from './ranking.js';

const NAMES: Record<string, string | undefined> = {
  '0 0': 'Piston',
  '1 1': 'Tilt',
  '2 0': 'Defocus',
  '2 2': 'Astigmatism',
  '3 1': 'Coma',
  '3 3': 'Trefoil',
  '4 0': 'Spherical',
  '4 2': 'Second astigmatism',
  '4 4': 'Quadrafoil',
};

export function zernikeName([n, m]: number[]): string {
  const round = m === 0 ? '' : `, ${m > 0 ? 'cos' : 'sin'} ${Math.abs(m) > 1 ? Math.abs(m) : ''}φ`;
  return (NAMES[`${n} ${Math.abs(m)}`] ?? `Order ${n}`) + round;
}

function zernikeTerms({ survey, reconstruction }: MethodDetail): Content {
  const { value, sigma } = survey.zernikes;
  const orders = zernikeOrders(reconstruction.zernikeOrder);
  const withBar = (i: number): string => `${signedMm(value[i])} ± ${sizeText(sigma[i])}`;
  const hasAfter = value.length > orders.length;
  const columns = ['Now (mm)', ...(hasAfter ? ['After setting (mm)'] : [])].map((heading) => ({
    heading,
    numeric: true,
  }));
  const rows = orders.map((order, i) => [
    zernikeName(order),
    withBar(i),
    ...(hasAfter ? [withBar(orders.length + i)] : []),
  ]);
  return [
    table(['Zernike term', ...columns], rows),
    note('Each term is 1 at the rim. What the fitted terms took out of the map is not in these.'),
  ];
}

function predicted({ observation, reconstruction: { map }, survey }: MethodDetail, left: Float64Array): Content {
  const { antenna } = observation.setup;
  const view = dishView(antenna);
  const { paint } = mapImage(antenna, map, view.pixels);
  const scale = scaleOf('Displacement', [paint(inMm(map.dz))], [inMm(survey.means.value)]);
  const [now, after] = [map.dz, left].map((dz) => formatBrief(weightedMoments(dz, map.area).deviation / MM, 3));
  const caption = `The map less what the corrections take out, on the same colours: ${after} mm RMS, from ${now}. It still holds the map’s noise and blur.`;
  return figureRow(figure(view.draw('Predicted surface', paint(inMm(left)), scale), caption));
}

export function afterSettingSection(method: MethodDetail): Content {
  const { left, zernikes, screws } = method.survey;
  const isPaneled = screws.length > 0 && (left !== undefined || !method.reconstruction.zernikeOrder);
  return (
    zernikes.value.length > 0 &&
    section(
      isPaneled ? 'After setting' : 'Zernike terms',
      left
        ? predicted(method, left)
        : isPaneled &&
            note('This method solves only for what can be set, so it cannot predict what is left. fft and svd can.'),
      zernikeTerms(method),
    )
  );
}
