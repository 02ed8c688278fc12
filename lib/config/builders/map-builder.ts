import type { Converter } from '../../convert/converter.js';
import type { HazardCode } from '../../errors/codes.js';
import type { DestinationRef, Infer, Model, ModelRef, ScalarType } from '../../model/types/type-ref.js';
import type { CheckedSide, Naming } from '../map-config.js';
import type { AUTO, IGNORE } from '../markers.js';
import type { MemberBuilder } from './member-builder.js';
import type { Conventional, DataKey, DeclaredAt, MemberNames, Path, PathSelector, ValueAt } from './path-types.js';
import type { FittingRule, Verdict } from './verdict.js';

/** A side of a map or of a type converter: a class, a model, or `String`, `Date` and the like. */
export type Side = ModelRef | ScalarType | { readonly prototype: object };

/** The type that a map into `R` gives: for a schema, what it accepts. */
export type Built<R> = R extends Model<unknown, infer Input> ? Input : Infer<R>;

type Maybe<T> = T | PromiseLike<T>;
type Hook<S, D, Context, Result = unknown> = (source: S, destination: D, context: Context) => Result;
type Conversion<From, To, Context> = ((value: From, context: Context) => Maybe<To>) | Converter<From, Maybe<To>>;

type EveryMember<S, D, Context> = {
  readonly [K in DataKey<D>]:
    string | ((source: S, context: Context, destination: D) => unknown) | typeof IGNORE | typeof AUTO;
};

type Complaint<Said> = [Said] extends [true] ? unknown : { readonly '~error': Said };

// Written out in Complaints, it is too deep for TypeScript 5.4 to 5.7.
type PathComplaint<S, P, T> = P extends string ? Complaint<Verdict<ValueAt<S, P>, T>> : never;

/** What each entry of `forEveryMember` must be besides: anything if it is right, or else the reason why it is not. */
type Complaints<S, D, Members> = {
  readonly [K in keyof Members]: K extends keyof D
    ? Members[K] extends string
      ? Members[K] extends Path<S, Members[K]>
        ? PathComplaint<S, Members[K], D[K]>
        : Complaint<{ error: 'The source has no such path.'; paths: Path<S, Members[K]> }>
      : Members[K] extends (...args: never[]) => infer R
        ? Complaint<Verdict<Awaited<R>, D[K]>>
        : unknown
    : Complaint<'The destination has no member of this name.'>;
};

/**
 * The rules of the map from `S` to `D`. Members that have none are matched by convention.
 *
 * @example
 * mapper.createMap(User, UserDto).forMember('city', (m) => m.mapFrom('address.city')).reverseMap();
 */
export interface MapBuilder<S, D, Context = unknown> {
  /** Gives the callbacks' `context` a type. */
  withContext<C>(): MapBuilder<S, D, C>;

  /** The rule of one member, named by its key or by a selector such as `(d) => d.name`. */
  forMember<K extends keyof D & string>(
    member: K | ((destination: MemberNames<D>) => K),
    rule: (member: NoInfer<MemberBuilder<S, D, Context, D[K], Conventional<S, K>>>) => FittingRule,
  ): this;

  /** The rule of a nested member. Its parent is created only for a value that is there. */
  forPath<T>(
    selector: (destination: PathSelector<D>) => { readonly '~declared': T },
    rule: (member: NoInfer<MemberBuilder<S, D, Context, T, unknown>>) => FittingRule,
  ): this;
  forPath<P extends string>(
    path: Path<D, P>,
    rule: (member: NoInfer<MemberBuilder<S, D, Context, DeclaredAt<D, P>, unknown>>) => FittingRule,
  ): this;

  /** Lists every member, each with a path, a function, `IGNORE` or `AUTO`. It does not compile if one is missing. */
  forEveryMember<const Members extends EveryMember<S, D, Context>>(
    members: Members & NoInfer<Complaints<S, D, Members>>,
  ): this;

  /** The rule of each member that has none of its own. */
  forOtherMembers(rule: (member: MemberBuilder<S, D, Context, unknown, unknown>) => FittingRule): this;

  /** These source members are left unused on purpose. Convention does not match them. */
  ignoreSource(...keys: (keyof S & string)[]): this;

  /** Copies the source's other keys too, but never hidden members or entities. */
  passThrough(options?: { readonly except?: readonly (keyof S & string)[] }): this;

  /** Registers the map from `D` to `S` and returns its builder. */
  reverseMap(): MapBuilder<D, S, Context>;

  /** Inherits the rules of another map. */
  includeBase(source: ModelRef, destination: ModelRef): this;

  /** Maps a subtype, told by its class or by `when`, to its own destination. That map inherits these rules. */
  include(source: ModelRef, destination: DestinationRef<D>, when?: (source: S, context: Context) => boolean): this;

  /** Looks for the destination's members in these members of the source too. */
  includeMembers(...keys: (keyof S & string)[]): this;

  /** Builds the destination, in place of `new`. Its members are then mapped as usual. */
  constructUsing(factory: (source: S, context: Context) => Maybe<D>): this;

  /** Replaces the whole map. With `String`, `Date` or the like as a side, it is a type converter for every map. */
  convertUsing(conversion: Conversion<S, D, Context>): this;

  /** A type converter for this map and those derived from it. */
  typeConverter<From extends Side, To extends Side>(
    from: From,
    to: To,
    conversion: NoInfer<Conversion<Infer<From>, Infer<To>, Context>>,
  ): this;

  /** Changes the value of every member of a type. */
  transformValues<T extends Side>(
    type: T,
    change: NoInfer<(value: Infer<T>, context: Context) => Maybe<Infer<T>>>,
  ): this;

  /** Runs for each object, before its members are mapped. */
  beforeMap(hook: Hook<S, D, Context>): this;

  /** Runs for each object, after its members are mapped. */
  afterMap(hook: Hook<S, D, Context>): this;

  /** Runs last for each object. What it returns is the result. */
  transformResult(hook: Hook<S, D, Context, Maybe<D>>): this;

  /** How each side spells its members. */
  naming(naming: Naming): this;

  /** Whether `customerEmail` is matched with `customer.email`. */
  flatten(enabled: boolean): this;

  /** The side whose members must all be accounted for. */
  check(side: CheckedSide): this;

  /**
   * Accepts a hazard for these members, or for all if none is named. A name also covers the maps that are derived
   * beneath that member, and a path such as `'lines.price'` names one member of them.
   */
  allow(code: HazardCode, ...members: string[]): this;

  /** Leaves out objects that are nested deeper than `levels`. This map's own object is level 1. */
  maxDepth(levels: number): this;

  /** Maps an object once however often it is met, so that a cycle in the data is a cycle in the result. */
  preserveReferences(): this;
}
