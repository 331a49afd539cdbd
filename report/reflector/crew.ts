// The part of a report that goes up the dish: where each screw is, and how far to turn it.
import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { actuatorFlags, alongNormals } from '../../harness/reflector/correction-tables.js';
import { actuatorLabel } from '../../model/actuators.js';
import type { Antenna } from '../../model/antenna.js';
import { adjustmentFor, correctionRule, type CorrectionRule } from '../../model/corrections.js';
import { atPolar, type Panel, type Support, supportAt } from '../../model/layouts/layout.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { median } from '../../numerics/statistics/moments.js';
import type { Estimates } from '../../reconstruct/7-settings/survey.js';
import { type Content, html } from '../html.js';
import { note, section } from '../page.js';
import { table } from '../table.js';
import { scaleOf } from './colour-scale.js';
import { flagsOf, markOf } from './corrections.js';
import { dishView } from './dish.js';
import { panelFigures } from './maps.js';
import { doubtMarks } from './marks.js';
import { dots, rowId } from './overlays.js';

/** A screw or an actuator, with its correction as the crew counts it. */
interface Adjustment extends Point2 {
  name: string;
  value: number;
  sigma: number;
  /** How far it is to be raised, in millimetres. */
  raiseMm: number;
}

type Point2 = Pick<Support, 'x' | 'y'>;

/** Each screw's dot is drawn at least this part of its panel's lesser side within the edge, clear of its neighbours'. */
const DOT = { inset: 0.17, radius: 0.13 };
const MOST_DOTS = 12_000;
const DECIMALS = { mm: 3, um: 0, mils: 1, turns: 3 };

function adjustmentsOf(antenna: Antenna, places: Support[], { value, sigma }: Estimates): Adjustment[] {
  const rule = correctionRule(antenna);
  const [heights, bars] = [value, sigma].map((values) => alongNormals(antenna, places, values));
  return places.map(({ name, x, y }, i) => ({
    name,
    x,
    y,
    value: adjustmentFor(rule, heights[i]),
    sigma: bars[i] / rule.size,
    raiseMm: -heights[i] / MM,
  }));
}

function writerFor({ key, step }: CorrectionRule): (value: number, isSigned?: boolean) => string {
  const decimals = Math.max(
    DECIMALS[key as keyof typeof DECIMALS],
    Math.min(4, String(step ?? 0).split('.')[1]?.length ?? 0),
  );
  return (value, isSigned = true) => {
    if (Number.isNaN(value)) return '–';
    const size = Math.abs(value).toFixed(decimals);
    return (isSigned && Number(size) > 0 ? (value > 0 ? '+' : '−') : '') + size;
  };
}

function ruleText({ words, positive, step }: CorrectionRule): string {
  const way = positive === 'raise' ? 'raise, toward the sky' : 'lower, away from the sky';
  return `In ${words} along the normal${step ? `, rounded to ${step}` : ''}. Positive means ${way}.`;
}

/** A point drawn toward its panel's middle until it is clear of the edge. */
function clearOfEdge(panel: Panel, { x, y }: Point2): Point2 {
  const [wanted, [middleX, middleY]] = [DOT.inset * Math.min(...panel.sides), panel.middle];
  const at = (part: number): Point2 => ({ x: x + part * (middleX - x), y: y + part * (middleY - y) });
  return [0, 0.1, 0.2, 0.3].map(at).find((point) => panel.depthAt(point.x, point.y) >= wanted) ?? at(0.4);
}

function dotMap(title: string, method: MethodDetail, list: Adjustment[], noteOf: (item: number) => string): Content {
  const { antenna } = method.observation.setup;
  const view = dishView(antenna);
  const raises = Float64Array.from(list, ({ raiseMm }) => raiseMm);
  const scale = scaleOf('Raise', [raises], []);
  const radius = DOT.radius * median(listPanels(antenna).map(({ sides }) => Math.min(...sides)));
  const overlay = dots(
    list.map(({ x, y, raiseMm }, i) => ({ x, y, value: raiseMm, note: noteOf(i) })),
    scale,
    radius,
  );
  const blank = view.flat([]).fill(NaN);
  return (
    list.length <= MOST_DOTS &&
    view.draw(title, blank, scale, {
      large: true,
      marks: doubtMarks(method),
      noteOf: panelFigures(method.survey),
      overlay,
    })
  );
}

const MAP_NOTE = 'Seen from the sky. Red is to be raised, and blue lowered. Tap or click a panel for its row. ';

function screwSections(method: MethodDetail): { map: Content; table: Content } {
  const { antenna } = method.observation.setup;
  const { screws, heights, flags } = method.survey;
  const [panels, rule] = [listPanels(antenna), correctionRule(antenna)];
  const [all, write] = [adjustmentsOf(antenna, screws, heights), writerFor(rule)];
  const drawn = all.map((one, i) => ({ ...one, ...clearOfEdge(panels[screws[i].panel], one) }));
  const noteOf = (i: number): string =>
    `${panelLabel(panels[screws[i].panel])}, screw ${all[i].name}: ${write(all[i].value)} ± ${write(all[i].sigma, false)} ${rule.words}`;
  const groups = groupsOf([...screws.keys()], (i) => screws[i].panel);
  const lists = groups.map((own) => own.map((i) => all[i].name));
  const longest = lists.reduce((most, list) => (list.length > most.length ? list : most));
  const areNamedAlike = lists.every((list) => list.every((name, i) => name === longest[i]));
  const rows = groups.map((own) => {
    const p = screws[own[0]].panel;
    return [
      html`<span class="whole" id="${rowId(p)}">${markOf(flags[p])}${panelLabel(panels[p])}</span>`,
      ...longest.map((_, place) => {
        const one = all[own[place]] as Adjustment | undefined;
        return one
          ? html`${!areNamedAlike && `${one.name}: `}<b>${write(one.value)}</b>${one.sigma > 0 && html` <small>±${write(one.sigma, false)}</small>`}`
          : '';
      }),
      flagsOf(flags[p]),
    ];
  });
  const columns = longest.map((name, i) => ({
    heading: html`<span class="wrap">${areNamedAlike ? name.replace('-', ' ') : `Screw ${i + 1}`}</span>`,
    numeric: true,
  }));
  const ends = longest[0] === 'inner-start' && ' Start and end are in anticlockwise order, as seen from the sky.';
  return {
    map: [dotMap('Screws', method, drawn, noteOf), note(MAP_NOTE, 'A screw near an edge is drawn further in.')],
    table: [note(ruleText(rule), ends), table(['Panel', ...columns, 'Flags'], rows)],
  };
}

function actuatorSections(method: MethodDetail): { map: Content; table: Content } {
  const { antenna } = method.observation.setup;
  const { actuators, strokes } = method.survey;
  const [rule, flags] = [correctionRule(antenna), actuatorFlags(method.survey)];
  const places = actuators.map((one) => supportAt(actuatorLabel(one), atPolar(one.rho, one.phi)));
  const [all, write] = [adjustmentsOf(antenna, places, strokes), writerFor(rule)];
  const firstOf = new Map(
    actuators.flatMap(({ corners }, i) => corners.map((corner): [number, number] => [corner >> 2, i])).reverse(),
  );
  const anchors = groupsOf([...firstOf], ([, actuator]) => actuator);
  const rows = all.map(({ name, value, sigma }, i) => [
    html`<span class="whole"
      >${anchors.find(([[, own]]) => own === i)?.map(([p]) => html`<span id="${rowId(p)}"></span>`)}${markOf(flags[i])}${name}</span
    >`,
    html`<b>${write(value)}</b>`,
    write(sigma, false),
    flagsOf(flags[i]),
  ]);
  const noteOf = (i: number): string =>
    `${all[i].name}: ${write(all[i].value)} ± ${write(all[i].sigma, false)} ${rule.words}`;
  const columns = [`Move (${rule.words})`, '± σ'].map((heading) => ({ heading, numeric: true }));
  return {
    map: [dotMap('Actuators', method, all, noteOf), note(MAP_NOTE)],
    table: [note(ruleText(rule)), table(['Actuator', ...columns, 'Flags'], rows)],
  };
}

/** By actuators where the antenna lists them, or the method solved for them, and else by each panel's own screws. */
export function crewSections(method: MethodDetail): { map?: Content; table?: Content } {
  const { screws, actuators } = method.survey;
  const isActive = method.observation.setup.antenna.hardware?.actuators ?? method.reconstruction.isOnActuators;
  if (screws.length === 0) return {};
  const parts = isActive && actuators.length > 0 ? actuatorSections(method) : screwSections(method);
  return {
    map: section('Where to set', parts.map),
    table: html`<div class="sheet">${section('Every correction', parts.table)}</div>`,
  };
}
