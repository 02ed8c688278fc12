import { isObjectPrototype } from '../convert/objects.js';
import type { MemberDescription } from './strategy.js';
import type { ModelRef } from './types/type-ref.js';

/** The models on the other side for which a decorator holds; all of them if it is absent. */
export type Counterpart = (() => ModelRef) | undefined;

export interface MapFromAnnotation {
  readonly from: string | ((...args: never[]) => unknown);
  readonly source: Counterpart;
  readonly when?: (...args: never[]) => unknown;
  readonly transform?: (...args: never[]) => unknown;
  readonly default?: unknown;
}

/** What one use of one of this package's decorators says about a member. */
export type Annotation = { readonly member: string } & (
  | { readonly kind: 'autoMap'; readonly facts: MemberDescription }
  | { readonly kind: 'hide' | 'ignore'; readonly counterpart: Counterpart }
  | { readonly kind: 'mapFrom'; readonly rule: MapFromAnnotation }
);

// On the user's class and under a registered symbol, so that either copy of the package finds them.
const ANNOTATIONS = Symbol.for('nestjs-profile-mapper.annotations');

export function annotate(prototype: object, annotation: Annotation): void {
  if (!Object.hasOwn(prototype, ANNOTATIONS)) Object.defineProperty(prototype, ANNOTATIONS, { value: [] });
  ownAnnotations(prototype).push(annotation);
}

export function ownAnnotations(prototype: object): Annotation[] {
  return Object.hasOwn(prototype, ANNOTATIONS) ? (prototype as { [ANNOTATIONS]: Annotation[] })[ANNOTATIONS] : [];
}

/** Whether `@AutoMap` gives the member a type, which wins over the one that an ORM has for it. */
export function declaresType(type: object, member: string): boolean {
  return prototypesOf(type)
    .flatMap(ownAnnotations)
    .some((annotation) => annotation.member === member && annotation.kind === 'autoMap' && annotation.facts.type);
}

/** The prototypes of a class and of its bases, its own first. */
export function prototypesOf(type: object): object[] {
  const chain: object[] = [];
  let level = (type as { prototype?: object | null }).prototype;
  for (; level && !isObjectPrototype(level); level = Object.getPrototypeOf(level) as object) chain.push(level);
  return chain;
}
