// The library. docs/library.md describes each export, and test/library/index.test.ts pins the list.
export { assertGolden, assertScenario, conformanceScenarios, runScenario } from './checks.js';
export type { GoldenOptions, RunOptions } from './checks.js';
export { loadField, simulate } from './fields.js';
export type { SimulateOptions } from './fields.js';
export { prepareInversion } from './inversion.js';
export type { Inversion, InvertedField, InversionOptions } from './inversion.js';
export { loadScenario } from './scenarios.js';
export type { ScenarioSource } from './scenarios.js';
export { panelsOf, scoreMap, trueMap } from './truth.js';
export type { Field } from '../harness/reflector/published-field.js';
export type { Solver, SolverFunction } from '../harness/solver.js';
export type { ReflectorMetric } from '../scoring/reflector/metrics.js';
export type { ScenarioResult } from '../scoring/result.js';
export { InputError } from '../model/input-error.js';
export type { ReflectorScenario, Scenario } from '../model/scenario.generated.js';
