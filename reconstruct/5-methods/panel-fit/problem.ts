import type { ComplexArray } from '../../../numerics/basics/complex.js';
import type { Dish } from '../../../simulator/relief.js';
import { fieldWithTerms, type Term, termShapes, type TermValues, withTerms } from '../../1-observation/nuisance.js';
import { type Observation, oncePerObservation } from '../../1-observation/observation.js';
import { amplitudeColumn, checkSize, type Linearisation, linearise, phaseColumn, surfaceColumns } from './jacobian.js';
import { shadingTerms } from './shading.js';
import { surfaceModel, type SurfaceModel, type Unknowns } from './surface-model.js';

/** What is to be solved for. A state lists the surface's unknowns, then the terms, then the shading's. */
export interface Problem {
  observation: Observation;
  unknowns: Unknowns;
  model: SurfaceModel;
  terms: Term[];
  shading: ((x: number, y: number) => number)[];
}

export function problemOf(
  observation: Observation,
  unknowns: Unknowns,
  terms: Term[],
  illuminationOrder: number,
): Problem {
  const { antenna } = observation.setup;
  return {
    observation,
    unknowns,
    terms,
    model: surfaceModel(antenna, unknowns),
    shading: shadingTerms(antenna, illuminationOrder),
  };
}

export function stateSize({ model, terms, shading }: Problem): number {
  return model.names.length + terms.length + shading.length;
}

export function splitState(
  { model, terms }: Problem,
  state: Float64Array,
): { surface: Float64Array; terms: TermValues; shading: Float64Array } {
  const count = model.names.length;
  return {
    surface: state.subarray(0, count),
    terms: Object.fromEntries(terms.map((term, i) => [term, state[count + i]])),
    shading: state.subarray(count + terms.length),
  };
}

function dishIn(problem: Problem, state: Float64Array): Dish {
  const { surface, shading } = splitState(problem, state);
  return {
    ...problem.observation.setup,
    reliefs: [problem.model.relief(surface)],
    shading: (x, y) => problem.shading.reduce((factor, term, i) => factor + shading[i] * term(x, y), 1),
  };
}

/** The field that a state predicts. */
export function predictedField(problem: Problem, state: Float64Array): ComplexArray {
  return fieldWithTerms(dishIn(problem, state), problem.observation.samples, splitState(problem, state).terms);
}

/** The dish and directions of a state whose phase is 0, or the nominal ones. */
export function linearisedAt(problem: Problem, state?: Float64Array): Linearisation {
  const { setup, samples } = problem.observation;
  if (!state) return linearise({ ...setup, reliefs: [] }, samples);
  const moved = withTerms(dishIn(problem, state), samples, splitState(problem, state).terms);
  return linearise(moved.dish, moved.samples);
}

/** The Jacobian about a state whose phase is 0, or about the nominal dish. */
export function jacobianOf(problem: Problem, state?: Float64Array): Float64Array[] {
  const { observation, model, unknowns } = problem;
  checkSize(model, observation.samples.u.length);
  const about = linearisedAt(problem, state);
  // The nominal dish's columns are the costly part, and the bound and every fit share them.
  const surface = state
    ? surfaceColumns(about, model)
    : oncePerObservation(observation, ['columns', unknowns], () => surfaceColumns(about, model));
  return [...surface, ...smoothColumns(problem, about)];
}

/** The columns of the terms, and then of the shading. */
export function smoothColumns({ terms, shading }: Problem, about: Linearisation): Float64Array[] {
  const {
    dish,
    nodes: { x, y },
  } = about;
  const shaded = x.map((_, i) => dish.shading?.(x[i], y[i]) ?? 1);
  return [
    ...termShapes(dish, terms, about.nodes).map((shape) => phaseColumn(about, shape)),
    ...shading.map((term) =>
      amplitudeColumn(
        about,
        shaded.map((factor, i) => term(x[i], y[i]) / factor),
      ),
    ),
  ];
}
