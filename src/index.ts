// The library. docs/library.md describes each export, and test/index.test.ts pins the list.
export { assertGolden, assertScenario, conformanceScenarios, runScenario } from './harness/library/checks.js';
export type { GoldenOptions, RunOptions } from './harness/library/checks.js';
export { loadField, simulate } from './harness/library/fields.js';
export type { Field, SimulateOptions } from './harness/library/fields.js';
export { prepareInversion } from './harness/library/inversion.js';
export type { Inversion, InvertedField, InversionOptions } from './harness/library/inversion.js';
export { loadScenario } from './harness/library/scenarios.js';
export type { ScenarioSource } from './harness/library/scenarios.js';
export type { Solver } from './harness/kind.js';
export type { ScenarioResult } from './harness/result.js';
export { InputError } from './model/input-error.js';
export type { ReflectorScenario, Scenario } from './model/scenario.generated.js';
