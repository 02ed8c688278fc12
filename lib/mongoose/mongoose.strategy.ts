import { isObject } from '../convert/objects.js';
import { assertOptions } from '../errors/option-checks.js';
import { withoutTakenNames } from '../model/key-list.js';
import type { MappingStrategy } from '../model/strategy.js';
import { withoutUnsetFields } from '../plan/entities/class-fields.js';
import { Declarations } from './declarations.js';
import { modelFinder } from './discriminators.js';
import { snapshot } from './documents.js';
import { isModel, type Connection } from './mongoose-types.js';
import { PathMembers } from './path-members.js';
import { isVirtual, virtualMembers } from './virtual-members.js';

/** The options of `mongoose()`. */
export interface MongooseStrategyOptions {
  /** Where to find the schema of each class, with what plugins and `schema.virtual()` added. It need not be open. */
  readonly connection?: { readonly models: object };
}

/**
 * Reads the members of a Mongoose model, or of a class of `@nestjs/mongoose`, from its schema.
 *
 * @example
 * const mapper = createMapper({ strategy: mongoose() });
 */
export function mongoose(options: MongooseStrategyOptions = {}): MappingStrategy {
  assertOptions('mongoose()', options, {
    connection: ["Mongoose's Connection", (value) => isObject(value) && isObject(value.models)],
  });
  const declarations = new Declarations(options.connection as Connection | undefined);
  return {
    describe(model) {
      const declaration = declarations.of(model);
      if (!declaration) return undefined;
      const { name, definition, origin } = declaration;
      const [virtuals, getters] = virtualMembers(declaration, declarations);
      const paths = Object.keys(definition)
        .filter((path) => !isVirtual(definition[path]))
        .flatMap((path) => new PathMembers(declarations, declaration, path, getters).describe());
      const type = typeof model === 'function' ? (model as new () => object) : undefined;
      return {
        name: type && !isModel(model) ? undefined : name,
        class: isModel(model) ? origin.class : undefined,
        entity: true,
        extendsEntity: !isModel(model) && type !== undefined && type !== origin.class,
        complete: !origin.class,
        members: withoutTakenNames([...paths, ...virtuals]),
        // Mongoose takes a field that holds `undefined` for one to unset.
        create: type && (() => (isModel(model) ? new type() : withoutUnsetFields(new type()))),
        modelOf: modelFinder(model, declaration, declarations),
        snapshot,
      };
    },
  };
}
