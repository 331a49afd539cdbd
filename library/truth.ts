import { assessAnswer, taskOf } from '../harness/reflector/outside-solver.js';
import { asReflector, setupOf } from '../harness/reflector/setup.js';
import { answerOf } from '../harness/reflector/solver-answer.js';
import { pose } from '../harness/reflector/trial.js';
import type { SolverAnswer, Surface } from '../harness/solver.js';
import { within } from '../model/input-error.js';
import { dishPixels, litPanelsAt, litPixels, pixelPoints } from '../model/map-image.js';
import { silentMonitor } from '../model/monitor.js';
import { listPanels, panelLabel } from '../model/panels.js';
import type { FitSpec } from '../model/scenario.generated.js';
import { DEGREE, MM } from '../model/units.js';
import { createMemo } from '../numerics/basics/memo.js';
import { truePanels } from '../scoring/reflector/truth.js';
import { shapeAt } from '../simulator/relief.js';
import { trueDish } from '../simulator/truth/true-dish.js';
import { checkDraw, type SimulateOptions } from './fields.js';
import type { ReflectorMetrics } from './names.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

/** A panel, as a sector of its ring. Polygons are all in ring 1, each with the least sector that holds it. φ runs from +x toward +y. */
export interface PanelGeometry {
  ring: number;
  panel: number;
  innerM: number;
  outerM: number;
  startDeg: number;
  endDeg: number;
  /** Its centroid and its area, as seen from the sky. */
  xM: number;
  yM: number;
  areaM2: number;
  name: string;
  /** Its edge, as [x, y]. An arc is drawn in steps of up to 3.75°. */
  outlineM: number[][];
}

/** The panels of a reflector scenario, ring by ring from the centre. */
export async function panelsOf(source: ScenarioSource): Promise<PanelGeometry[]> {
  return listPanels(setupOf(asReflector(await loadScenario(source))).antenna).map((panel) => {
    const { ring, number, inner, outer, start, end } = panel;
    const { x, y } = panel.frame;
    return {
      ring,
      panel: number,
      innerM: inner,
      outerM: outer,
      startDeg: start / DEGREE,
      endDeg: end / DEGREE,
      xM: x,
      yM: y,
      areaM2: panel.area,
      name: panelLabel(panel),
      outlineM: panel.outline().map((point) => [...point]),
    };
  });
}

export interface TrueMapOptions extends SimulateOptions {
  /** Where to give the surface. Default: 128 square pixels across the dish, as far as they are lit. */
  points?: Pick<Surface, 'xM' | 'yM'>;
}

export interface TrueMap {
  /** `dzMm` is NaN at a point that is off the lit reflector. */
  surface: { xM: Float64Array; yM: Float64Array; dzMm: Float64Array };
  /** Means over each panel's lit area. */
  panels: { ring: number; panel: number; dzMm: number }[];
}

const DEFAULT_PIXELS = 128;

/** The surface that a scenario hides. */
export async function trueMap(source: ScenarioSource, { draw = 0, points }: TrueMapOptions = {}): Promise<TrueMap> {
  checkDraw(draw);
  const scenario = asReflector(await loadScenario(source));
  const dish = trueDish(setupOf(scenario), scenario, draw);
  const { antenna } = dish;
  const pixels = dishPixels(antenna, DEFAULT_PIXELS);
  const { x, y } = points
    ? within('points', () => answerOf({ ...points, dzMm: points.xM }).points)
    : pixelPoints(pixels, litPixels(pixels));
  const panel = litPanelsAt(antenna, x, y);
  const { dz } = shapeAt(dish.reliefs, {
    x,
    y,
    panel: panel.map((p) => Math.max(p, 0)),
    area: new Float64Array(x.length),
  });
  const { means } = truePanels(dish);
  return {
    surface: { xM: x, yM: y, dzMm: dz.map((value, i) => (panel[i] < 0 ? NaN : value / MM)) },
    panels: listPanels(antenna).map(({ ring, number }, p) => ({ ring, panel: number, dzMm: means[p] / MM })),
  };
}

export interface ScoreOptions extends SimulateOptions {
  /** The terms that were taken out of the map. Default: those that the scenario asks of an outside solver. */
  fit?: FitSpec;
}

/** Scores a map from anywhere against one draw of a scenario, as `--solver` would. */
export async function scoreMap(
  source: ScenarioSource,
  map: SolverAnswer,
  { draw = 0, fit }: ScoreOptions = {},
): Promise<{ metrics: ReflectorMetrics; warnings: string[] }> {
  checkDraw(draw);
  const scenario = asReflector(await loadScenario(source));
  const answer = answerOf(map);
  const { subject } = await pose(scenario, { draw, memo: createMemo(), monitor: silentMonitor });
  const { metrics, warnings } = assessAnswer(
    subject,
    { ...taskOf(scenario), ...(fit && { fit }) },
    answer,
    false,
  ).result;
  return { metrics, warnings };
}
