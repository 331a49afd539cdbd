import type { Antenna } from '../../model/antenna.js';
import { panelAt } from '../../model/panels.js';
import { type MapPoints, pickPoints } from '../../model/surface-map.js';
import { TURN } from '../../numerics/basics/angles.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { fastSize } from '../../numerics/fourier/fft.js';

/** One circle of map points, in the middle of an annular cell. */
export interface Band {
  rho: number;
  area: number;
  /** Its points are `count` in number, from `first` on in the map, and start at φ = `start`. */
  first: number;
  count: number;
  start: number;
}

export interface PolarGrid {
  bands: Band[];
  points: MapPoints;
}

/** The width of the rings outside the blockage, added up. */
export function litWidth({ rings, blockageRadius }: Antenna): number {
  return rings.reduce((total, { inner, outer }) => total + Math.max(0, outer - Math.max(inner, blockageRadius)), 0);
}

/** Cells of about `pitch` on a side. None straddles two sectors, so a mean over a panel's points is its area mean. */
function ringGrid({ rings, blockageRadius }: Antenna, pitch: number): PolarGrid {
  const bands: Band[] = [];
  const [x, y, area, panel]: number[][] = [[], [], [], []];
  let firstPanel = 0;
  for (const ring of rings) {
    const inner = Math.max(ring.inner, blockageRadius);
    const cells = inner < ring.outer ? Math.max(2, Math.round((ring.outer - inner) / pitch)) : 0;
    const width = (ring.outer - inner) / cells;
    for (let cell = 0; cell < cells; cell++) {
      const rho = inner + (cell + 0.5) * width;
      const wanted = (TURN * rho) / pitch / ring.panels;
      const perPanel = ring.panels === 1 ? 4 * fastSize(wanted / 4) : Math.max(2, Math.round(wanted));
      const count = perPanel * ring.panels;
      const band = { rho, area: TURN * rho * width, first: x.length, count, start: ring.offset + Math.PI / count };
      bands.push(band);
      for (let i = 0; i < count; i++) {
        x.push(rho * Math.cos(band.start + (TURN * i) / count));
        y.push(rho * Math.sin(band.start + (TURN * i) / count));
        area.push(band.area / count);
        panel.push(firstPanel + Math.floor(i / perPanel));
      }
    }
    firstPanel += ring.panels;
  }
  return {
    bands,
    points: {
      x: Float64Array.from(x),
      y: Float64Array.from(y),
      area: Float64Array.from(area),
      panel: Int32Array.from(panel),
    },
  };
}

/** Polygons follow no circles, so there each cell goes to the panel at its centre, or to −1 off the dish. */
export function polarGrid(antenna: Antenna, pitch: number): PolarGrid {
  if (!antenna.polygons) return ringGrid(antenna, pitch);
  const { bands, points } = ringGrid({ ...antenna, rings: [{ ...antenna.rings[0], panels: 1 }] }, pitch);
  return {
    bands,
    points: { ...points, panel: points.panel.map((_, i) => panelAt(antenna, points.x[i], points.y[i])) },
  };
}

/** The cells that lie on a panel. */
export function cellsOnPanels(antenna: Antenna, pitch: number): MapPoints {
  const { points } = polarGrid(antenna, pitch);
  return points.panel.includes(-1)
    ? pickPoints(
        points,
        indicesWhere(points.x.length, (i) => points.panel[i] >= 0),
      )
    : points;
}

/** Each circle, closed, and a link from each point to the nearest one on the circle inside it. */
export function polarChains({ bands }: PolarGrid): Int32Array[] {
  return bands.flatMap(({ first, count, start }, b) => {
    const circle = Int32Array.from({ length: count + 1 }, (_, i) => first + (i % count));
    if (b === 0) return [circle];
    const inside = bands[b - 1];
    const pairs = new Int32Array(2 * count);
    for (let i = 0; i < count; i++) {
      const nearest = Math.round(((start - inside.start) / TURN + i / count) * inside.count);
      pairs[2 * i] = first + i;
      pairs[2 * i + 1] = inside.first + (((nearest % inside.count) + inside.count) % inside.count);
    }
    return [circle, ...Array.from({ length: count }, (_, i) => pairs.subarray(2 * i, 2 * i + 2))];
  });
}
