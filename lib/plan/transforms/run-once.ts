import type { TransformRecord } from '../../model/model-info.js';

// A serializer that gets a mapped DTO would run its @Transform a second time. class-transformer has no means to skip
// one, so the function in its record is wrapped. It behaves as before for every object that no map has transformed.

type TransformFunction = TransformRecord['transformFn'];

interface Wrapping {
  readonly original: TransformFunction;
  readonly done: WeakSet<object>;
}

const WRAPPING = Symbol.for('nestjs-profile-mapper.transform');

function wrappingOf({ transformFn }: TransformRecord): Wrapping | undefined {
  return (transformFn as { [WRAPPING]?: Wrapping })[WRAPPING];
}

/** The function that the user wrote. */
export function originalOf(record: TransformRecord): TransformFunction {
  return wrappingOf(record)?.original ?? record.transformFn;
}

/** The objects on which the `@Transform` has run. It leaves the value of any object that is added as it is. */
export function doneBy(record: TransformRecord): WeakSet<object> {
  const known = wrappingOf(record);
  if (known) return known.done;
  const { transformFn: original } = record;
  const done = new WeakSet<object>();
  const wrapper: TransformFunction = (params) => (done.has(params.obj as object) ? params.value : original(params));
  record.transformFn = Object.assign(wrapper, { [WRAPPING]: { original, done } });
  return done;
}
