import type { Mapper } from '../api/types.js';
import { MetadataObjectMapClassId as Side } from '../api/positions.js';
import type { Declarations } from './declarations.js';

/**
 * A strategy may still be built on @automapper's own packages. Their default `applyMetadata` reads these four tables
 * from the mapper. It finds every nested model ready in the second, so the last two, which end its recursion, stay empty.
 */
export function serveForeignStrategy(mapper: Mapper, declarations: () => Declarations): void {
  const tables = {
    __metadata_map__: {
      get: (model: unknown) =>
        [...declarations().declaredBy(model)].map(([name, one]) => [
          [name],
          () => one.type,
          one.isArray,
          one.isGetterOnly,
        ]),
    },
    __metadata_object_map__: {
      get: (model: unknown) => [Side.asSource, Side.asDestination].map((side) => declarations().blankOf(model, side)),
    },
    __recursive_depth__: new Map(),
    __recursive_count__: new Map(),
  };
  for (const [name, value] of Object.entries(tables)) Object.defineProperty(mapper, Symbol.for(name), { value });
}
