/** The `Reflect` metadata of a class in which `@AutoMap()` lists each member as `[name, options]`. */
export const AUTOMAP_PROPERTIES_METADATA_KEY = 'automap:properties';

/** The static method that gives such a list. The compiler plugin of @automapper/classes writes it. */
export const AUTOMAPPER_METADATA_FACTORY_KEY = '__AUTOMAPPER_METADATA_FACTORY__';

/** Nothing is kept under this key, here or in @automapper. */
export const AUTOMAP_STANDALONE_METADATA_KEY = 'automap:standalone';
