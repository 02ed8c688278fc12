import type { Code, Program } from '../code/js.js';
import type { Scalar } from '../convert/scalars/conversions.js';
import type { MappingError } from '../errors/mapping.error.js';
import type { MapPlan, Shape, ShapeOf } from '../plan/map-plan.js';
import type { Executor, Place, Run } from '../runtime/run.js';

/** All that the engine does with one kind of shape. A function of `Shapes`, because shapes hold other shapes. */
export type ShapeKind<Kind extends Shape['kind']> = (shapes: Shapes) => ShapeMethods<ShapeOf<Kind>>;

export interface ShapeMethods<S> {
  /** Gives the shape to a value that is neither absent nor a promise. This is the full meaning of the shape. */
  conform(shape: S, value: unknown, run: Run, place: Place): unknown;
  /** Whether a union may give it the value: as it is or, on a second try, by conversion. */
  accepts(shape: S, value: unknown, asItIs: boolean): boolean;
  /** Ends the phrase "expected ...". */
  describe(shape: S): string;
  /** Its lines in `explain`. The default is those of the shapes within it. */
  explain?(shape: S): string[];
  /** A test that `v` has the shape already, and is not absent. It may miss some values that do. */
  testCode?(shape: S, w: ShapeWriter): Code | undefined;
  /** A short cut for the usual values that fail that test. Without one, generated code calls `conform`. */
  code?(shape: S, w: ShapeWriter, inList: Code): Code | undefined;
}

/** The same methods, for a shape of any kind. */
export interface Shapes {
  readonly conform: Executor['conform'];
  accepts(shape: Shape, value: unknown, asItIs: boolean): boolean;
  describe(shape: Shape): string;
  explain(shape: Shape): string[];
  /** The error for a value of the wrong kind. */
  mismatch(shape: Shape, value: unknown, hint?: string): MappingError;
}

/** What a shape's code may use. `v` is the value, and `inList` passes on the list that it stands in, if any. */
export interface ShapeWriter extends Program {
  /** The arguments that follow a value in every call. */
  readonly state: Code;
  isScalar(scalar: Scalar): Code;
  hasShape(shape: Shape): Code | undefined;
  /** An expression for `v` in the shape, whatever it holds. */
  shaped(shape: Shape, inList?: Code): Code;
  /** The same, where `hasShape` has been tried. */
  reshaped(shape: Shape, inList?: Code): Code;
  /** A call of `conform`, which is right for every value. */
  conform(shape: Shape, value: Code, inList?: Code): Code;
  mapFunction(plan: MapPlan): Code;
  listFunction(element: Shape): Code;
}
