import type { Antenna } from '../../model/antenna.js';
import { rimWidth } from '../../model/optics/subreflector.js';
import { panelCount } from '../../model/panels.js';
import type { Samples } from '../../model/samples.js';
import { polarizationOf, type Setup, wavelengthOf } from '../../model/setup.js';
import { DEGREE, GHZ, MM, SPEED_OF_LIGHT } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { keyInWords } from '../key-words.js';
import { formatBrief, formatSpan } from '../number-format.js';

function antennaText(antenna: Antenna): string {
  const { diameter, focalLength, rings, blockageRadius, struts, apertureOffset, edgeDiffraction } = antenna;
  const panels = panelCount(antenna);
  return [
    `${formatBrief(antenna.statedDiameter ?? diameter)} m across, focal length ${formatBrief(focalLength)} m`,
    apertureOffset && `offset by ${formatBrief(apertureOffset)} m`,
    antenna.polygons
      ? `${panels} polygonal panels`
      : panels > 1
        ? `${panels} panels in ${rings.length} ring${rings.length > 1 ? 's' : ''}`
        : 'solid',
    blockageRadius > 0 && `blocked to a radius of ${formatBrief(blockageRadius)} m`,
    struts && `${struts.count} strut${struts.count > 1 ? 's' : ''} ${formatBrief(struts.width)} m wide`,
    edgeDiffraction && 'with edge diffraction',
  ]
    .filter(Boolean)
    .join('; ');
}

function subreflectorFacts(antenna: Antenna): [string, string][] {
  const sub = antenna.subreflector;
  if (!sub) return [];
  const { eccentricity, interfocal, litRadius, byRays } = sub;
  const kind = eccentricity > 1 ? 'Cassegrain' : eccentricity > 0 ? 'Gregorian' : 'concave hyperboloid';
  const [width, magnification] = [
    rimWidth(antenna, sub, litRadius),
    Math.abs((eccentricity + 1) / (eccentricity - 1)),
  ].map((value) => formatBrief(value));
  return [
    [
      'Subreflector',
      `${kind}, ${width} m across, magnification ${magnification}, foci ${formatBrief(interfocal)} m apart; by ${byRays ? 'ray' : 'physical'} optics`,
    ],
  ];
}

/** The feed's type, with whatever single numbers describe it. */
function feedText(feed: Setup['feed']): string {
  const numbers = Object.entries(feed).filter(([, value]) => typeof value === 'number');
  return (
    feed.type +
    (numbers.length
      ? ` (${numbers
          .map(([key, value]) =>
            keyInWords(key)
              .toLowerCase()
              .replace(/(?: \((.*)\))?$/, (_, unit = '') =>
                ` ${String(value)}${unit === '°' ? unit : ` ${unit}`}`.trimEnd().replace('db', 'dB'),
              ),
          )
          .join(', ')})`
      : '')
  );
}

/** What the observer knows, in a few lines. */
export function setupFacts(setup: Setup, { u, v, range, layout }: Samples): [string, string][] {
  const { antenna, feed, pivotZ } = setup;
  const wavelength = wavelengthOf(setup);
  const [across, up] = [u, v].map((sines) =>
    formatSpan(
      extent(sines).map((sine) => Math.asin(sine) / DEGREE),
      '°',
    ),
  );
  const offset = feed.offsetM?.some(Boolean)
    ? `(${feed.offsetM.map((part) => formatBrief(part)).join(', ')}) m from`
    : 'at';
  const count = layout?.type === 'uv' ? `${layout.columns} × ${layout.rows}` : u.length;
  return [
    ['Antenna', antennaText(antenna)],
    ...subreflectorFacts(antenna),
    ['Feed', `${feedText(feed)}, polarised along ${polarizationOf(feed)}, ${offset} the focus`],
    [
      'Frequency',
      `${formatBrief(SPEED_OF_LIGHT / wavelength / GHZ, 6)} GHz, wavelength ${formatBrief(wavelength / MM)} mm`,
    ],
    ['Samples', `${count}, over ${across} along u and ${up} along v`],
    ['Range', `${range ? formatSpan(extent(range), ' m') : 'far field'}; the pivot is at z = ${formatBrief(pivotZ)} m`],
  ];
}
