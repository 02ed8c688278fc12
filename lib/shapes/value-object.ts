import { leak } from '../convert/free-form-search.js';
import { refuse } from '../convert/refuse.js';
import type { ShapeKind } from './shape-kind.js';

const WHY =
  'a class with no declared members is never constructed. Register a type converter, or put @AutoMap() on its members';

export const valueObjectShape: ShapeKind<'value'> = (shapes) => ({
  conform(shape, value) {
    if (!shapes.accepts(shape, value, true)) throw refuse(value, shape.name, WHY);
    if (shape.guard(value as object) === 'model') throw leak(value as object);
    return value;
  },
  // Bytes may come from another realm, as they do under Jest.
  accepts: ({ class: type }, value) =>
    value instanceof type || (ArrayBuffer.isView(value) && (type as unknown) === Uint8Array),
  describe: ({ name }) => `an instance of ${name}`,
});
