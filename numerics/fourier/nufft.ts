import { largestMagnitude } from '../basics/arrays.js';
import { addressOf, kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import type { Scratch } from '../wasm/signatures.js';
import { fastSize, fftAxis } from './fft.js';
import { griddingWindow, type GriddingWindow } from './gridding-window.js';
import { gather, spread } from './gridding.js';

/** One axis of the lattice that the transform passes through: the frequencies i·step, for |i| ≤ half. */
interface LatticeAxis {
  step: number;
  half: number;
  /** The number of cells in the fine grid. */
  cells: number;
}

export interface NufftPlan {
  width: number;
  x: LatticeAxis;
  y: LatticeAxis;
  /** Whether the targets lie off the lattice (type 3) and not on it (type 1). */
  scattered: boolean;
}

/** Fills `into[count][channels]`, interleaved, with the strengths of the sources from `first` on. */
export type Strengths = (first: number, count: number, into: Scratch) => void;

/** Sources are taken in even batches, so that all their strengths are never held at once. */
const BATCH = 512;

function latticeAxis(step: number, half: number, width: number): LatticeAxis {
  // The window needs twice the 2·half cells that the frequencies alone would, and room for itself.
  return { step, half, cells: fastSize(Math.max(4 * half, 2 * half + 1, 2 * width)) };
}

/** For targets that are whole multiples of the steps. */
export function planOnLattice(u: Float64Array, v: Float64Array, steps: [number, number], width: number): NufftPlan {
  const [x, y] = [u, v].map((axis, i) => latticeAxis(steps[i], Math.round(largestMagnitude(axis) / steps[i]), width));
  return { width, x, y, scattered: false };
}

/** For any targets, and sources within ±reach on each axis. */
export function planScattered(u: Float64Array, v: Float64Array, reach: [number, number], width: number): NufftPlan {
  const [x, y] = [u, v].map((axis, i) => {
    // The sources then fill the middle half of the grid, where the window can be divided out.
    const step = 1 / (4 * Math.max(reach[i], 1e-9));
    return latticeAxis(step, Math.ceil(largestMagnitude(axis) / step + width / 2), width);
  });
  return { width, x, y, scattered: true };
}

/**
 * Σₙ strength[n][c]·e^{2πj(xₙ·u + yₙ·v)} for each target and channel, as an interleaved scratch array shaped
 * [targets][channels]. Call it inside `withScratch`.
 */
export function nufft(
  plan: NufftPlan,
  sources: { x: Float64Array; y: Float64Array; strengths: Strengths },
  targets: { u: Float64Array; v: Float64Array },
  channels: number,
): Scratch {
  const window = griddingWindow(plan.width);
  const values = scratch(2 * channels * targets.u.length);
  withScratch(() => {
    const lattice = transformGrid(
      plan,
      window,
      spreadSources(plan, window, sources, channels),
      channels,
      rowsReached(plan, sources.y),
    );
    const columns = scratchCopy(targets.u.map((u) => u / plan.x.step + plan.x.half));
    const rows = scratchCopy(targets.v.map((v) => v / plan.y.step));
    if (plan.scattered) {
      // The lattice is stored with v varying fastest.
      gather(window, lattice, [plan.y.cells, 2 * plan.x.half + 1, channels], rows, columns, values);
      return;
    }
    const cell = 2 * channels;
    for (let i = 0; i < columns.length; i++) {
      const row = (Math.round(rows[i]) + plan.y.cells) % plan.y.cells;
      const from = cell * (Math.round(columns[i]) * plan.y.cells + row);
      for (let c = 0; c < cell; c++) values[i * cell + c] = lattice[from + c];
    }
  });
  return values;
}

function spreadSources(
  plan: NufftPlan,
  window: GriddingWindow,
  { x, y, strengths }: { x: Float64Array; y: Float64Array; strengths: Strengths },
  channels: number,
): Scratch {
  const cell = 2 * channels;
  const cells = scratch(cell * plan.x.cells * plan.y.cells);
  const [columns, rows, values] = [scratch(BATCH), scratch(BATCH), scratch(cell * BATCH)];
  for (let first = 0; first < x.length; first += BATCH) {
    const count = Math.min(BATCH, x.length - first);
    strengths(first, count, values);
    for (let i = 0; i < count; i++) {
      const across = x[first + i] * plan.x.step;
      const up = y[first + i] * plan.y.step;
      // Centred on the grid, few sources wrap round its edges.
      columns[i] = (across + 0.5) * plan.x.cells;
      rows[i] = (up + 0.5) * plan.y.cells;
      if (!plan.scattered) continue;
      const boost = 1 / (window.transform(across) * window.transform(up));
      for (let c = i * cell; c < (i + 1) * cell; c++) values[c] *= boost;
    }
    spread(window, cells, [plan.x.cells, plan.y.cells, channels], columns.subarray(0, count), rows, values);
  }
  return cells;
}

/** The rows of the fine grid that the sources touch. For scattered targets that is only half of them. */
function rowsReached({ y, width }: NufftPlan, places: Float64Array): [first: number, end: number] {
  // A loop of its own sees one kind of array, and is many times as fast as the shared `extent`.
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < places.length; i++) {
    if (places[i] < lowest) lowest = places[i];
    if (places[i] > highest) highest = places[i];
  }
  const [least, greatest] = [lowest, highest].map((place) => (place * y.step + 0.5) * y.cells);
  const [first, end] = [Math.floor(least - width / 2), Math.ceil(greatest + width / 2) + 1];
  return first >= 0 && end <= y.cells && first < end ? [first, end] : [0, y.cells];
}

/** Transforms the fine grid and undoes the window and the centring. Gives [2·x.half + 1][y.cells][channels]. */
function transformGrid(
  { x, y }: NufftPlan,
  window: GriddingWindow,
  cells: Scratch,
  channels: number,
  [first, end]: [number, number],
): Scratch {
  const cell = 2 * channels;
  const undo = (axis: LatticeAxis, i: number): number => (i % 2 ? -1 : 1) / window.transform(i / axis.cells);
  fftAxis(cells.subarray(cell * x.cells * first, cell * x.cells * end), x.cells, channels, 1);
  const lattice = scratch(cell * (2 * x.half + 1) * y.cells);
  for (let i = -x.half; i <= x.half; i++) {
    const to = addressOf(lattice, cell * ((i + x.half) * y.cells + first));
    const from = addressOf(cells, cell * (first * x.cells + ((i + x.cells) % x.cells)));
    kernels.copyRuns(to, channels, from, x.cells * channels, end - first, channels, undo(x, i));
  }
  fftAxis(lattice, y.cells, channels, 1);
  const gap = y.cells * channels;
  for (let j = -y.half; j <= y.half; j++) {
    const row = addressOf(lattice, cell * ((j + y.cells) % y.cells));
    kernels.copyRuns(row, gap, row, gap, 2 * x.half + 1, channels, undo(y, j));
  }
  return lattice;
}
