import type { CylinderDetail } from '../../harness/cylinder/outcome.js';
import { type CylinderScan, peakField } from '../../model/cylinder.js';
import { DEGREE, GHZ, toDb, wavenumberAt } from '../../model/units.js';
import { extent, interpolateTable, linspace, tabulate } from '../../numerics/basics/arrays.js';
import type { ScanAnalysis } from '../../reconstruct/cylinder/analysis.js';
import { heatMap } from '../heat-map.js';
import { html, type Markup } from '../html.js';
import { formatExact, formatNumber } from '../number-format.js';
import { figure, figureRow, section } from '../page.js';
import { farBoundFigure, farFieldFigures } from './far-field.js';
import { nearFieldFigures } from './near-field.js';
import { resolutionFigures } from './resolution.js';

const SYMBOLS = { z: 'z', phi: 'φ', rho: 'ρ' };

function scanFigures(scan: CylinderScan): Markup[] {
  const { heights, azimuths, firstAzimuth, components } = scan.grid;
  const rings = heights.length;
  const [bottom, top] = extent(heights);
  const peak = peakField(scan);
  // Each row of pixels shows the nearest ring, since the rings may be uneven.
  const indices = tabulate(rings, (ring) => ring);
  const nearest = linspace(bottom, top, rings).map((z) => Math.round(interpolateTable(heights, indices, z)));
  const step = 360 / azimuths;
  const shift = Math.round((-180 - firstAzimuth / DEGREE) / step);
  const left = firstAzimuth / DEGREE + (shift - 0.5) * step;
  const half = (top - bottom) / (rings - 1) / 2 || 0;
  return components.map((component, c) => {
    const values = tabulate(rings * azimuths, (i) => {
      const at =
        (c * rings + nearest[Math.floor(i / azimuths)]) * azimuths + ((((i + shift) % azimuths) + azimuths) % azimuths);
      return toDb(Math.hypot(scan.values.re[at], scan.values.im[at]) / peak);
    });
    return figure(
      heatMap({
        title: `Scan, ${SYMBOLS[component]} component`,
        image: { columns: azimuths, rows: rings, values },
        x: { label: 'φ (deg)', domain: [left, left + 360], ticks: [-180, -90, 0, 90] },
        y: { label: 'z (m)', domain: [bottom - half, top + half] },
        colour: { label: '|E| (dB of the peak)', domain: [-50, 0], scheme: 'sequential' },
        stretch: true,
      }),
    );
  });
}

function scanSection({ request: { setup, sector, nearRadius }, scan }: ScanAnalysis): Markup {
  const { grid, wavenumber, centreZ, sourceRadius } = setup;
  const [bottom, top] = extent(grid.heights).map(formatExact);
  const [first, last] = sector.map((theta) => (theta / DEGREE).toFixed(0));
  const text =
    `${formatExact(wavenumber / wavenumberAt(GHZ))} GHz, ${grid.azimuths} × ${grid.heights.length} points at ` +
    `ρ = ${formatExact(grid.radius)} m, from z = ${bottom} to ${top} m. The source sphere has a radius of ` +
    `${formatNumber(sourceRadius, 3)} m (ka = ${formatNumber(wavenumber * sourceRadius, 3)}) about ` +
    `z = ${formatExact(centreZ)} m. The metrics' sector is θ ${first}° to ${last}°, and the near radius is ` +
    `${formatNumber(nearRadius, 3)} m.`;
  return section('Scan', html`<p>${text}</p>`, figureRow(scanFigures(scan)));
}

/** All of a cylinder report that follows the verdict. */
export function cylinderSections({ methods }: CylinderDetail): Markup[] {
  const fits = methods.flatMap((method) => {
    const suffix = methods.length > 1 ? ` (${method.label})` : '';
    return [
      section(`Fitted field${suffix}`, figureRow(farFieldFigures(method), nearFieldFigures(method))),
      section(
        `Accuracy and resolution${suffix}`,
        figureRow(farBoundFigure(method.analysis), resolutionFigures(method)),
      ),
    ];
  });
  return [scanSection(methods[0].analysis), ...fits];
}
