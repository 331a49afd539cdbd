// Types that catch a misspelt name in a literal, and still take the labels and plain strings that earlier programs pass.
import type { Expectation, MethodSpec } from '../model/scenario.generated.js';
import type { ReflectorMetric } from '../scoring/reflector/metrics.js';

export type MethodName = MethodSpec['method'];

type Letter =
  | 'a'
  | 'b'
  | 'c'
  | 'd'
  | 'e'
  | 'f'
  | 'g'
  | 'h'
  | 'i'
  | 'j'
  | 'k'
  | 'l'
  | 'm'
  | 'n'
  | 'o'
  | 'p'
  | 'q'
  | 'r'
  | 's'
  | 't'
  | 'u'
  | 'v'
  | 'w'
  | 'x'
  | 'y'
  | 'z';

/** A word with one letter dropped, doubled, swapped with the next, or replaced by one of `Others`. */
type Slips<
  Word extends string,
  Others extends string,
  Before extends string = '',
> = Word extends `${infer First}${infer Rest}`
  ? | `${Before}${'' | `${First}${First}` | Others}${Rest}`
    | (Rest extends `${infer Second}${infer Last}` ? `${Before}${Second}${First}${Last}` : never)
    | Slips<Rest, Others, `${Before}${First}`>
  : never;

/** A near miss of these may be a label in a program that is older than they are. */
type NewerMethod = 'oof' | 'misell';

/** A replaced letter in a name of three makes a fair label, such as fit. */
type MisspeltMethod = Exclude<
  | Slips<'svd' | 'fft', never>
  | Slips<Exclude<MethodName, 'svd' | 'fft' | NewerMethod>, Letter | '_' | ' '>
  | Uppercase<Exclude<MethodName, NewerMethod>>
  | 'panelFit'
  | 'backusGilbert',
  MethodName
>;

/** A method or a label. A near miss of a method's name becomes the list of names, which the compiler then shows. */
export type MethodOrLabel<Name extends string> = Name extends MisspeltMethod ? MethodName : Name;

type KnownMetric<Name> = string extends Name ? string : ReflectorMetric;

/** What a reflector scenario that is written out in a call must also be: one whose metrics exist. */
export type WithKnownMetrics<Source> = Source extends { antenna: unknown; expect: readonly { metric: infer Name }[] }
  ? { expect: readonly (Expectation & { metric: KnownMetric<Name> })[] }
  : unknown;

/** Only the metrics that a case has are present. */
export type ReflectorMetrics = Partial<Record<ReflectorMetric, number>>;
