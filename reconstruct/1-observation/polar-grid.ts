import type { Antenna } from '../../model/antenna.js';
import type { MapPoints } from '../../model/surface-map.js';
import { TURN } from '../../numerics/basics/angles.js';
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

/** Cells of about `pitch` on a side. None straddles two panels, so a mean over a panel's points is its area mean. */
export function polarGrid({ rings, blockageRadius }: Antenna, pitch: number): PolarGrid {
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
