// What the decorators of @nestjs/mongoose have recorded. It keeps that in a global variable.

import { isPlainObject } from '../convert/objects.js';
import { prototypesOf } from '../model/annotations.js';
import type { Class } from '../model/types/type-ref.js';
import { isSchema, type Definition, type Schema, type SchemaOptions } from './mongoose-types.js';

type Accessor = (this: object, ...values: unknown[]) => unknown;

interface Storage {
  readonly schemas: readonly {
    readonly target: Class<object>;
    readonly options?: SchemaOptions;
    readonly properties?: readonly { readonly propertyKey: string; readonly options: unknown }[];
  }[];
  readonly virtuals?: readonly {
    readonly target: unknown;
    readonly name: string;
    readonly options?: object;
    readonly getter?: Accessor;
    readonly setter?: Accessor;
  }[];
}

function storage(): Storage {
  return (globalThis as { MongoTypeMetadataStorage?: Storage }).MongoTypeMetadataStorage ?? { schemas: [] };
}

/** The records of `@Schema()` on a class and its bases, its own first. */
export function schemaRecordsOf(type: object): Storage['schemas'] {
  const { schemas } = storage();
  return prototypesOf(type).flatMap((level) => schemas.find(({ target }) => target === level.constructor) ?? []);
}

export function classNamed(name: unknown): Class<object> | undefined {
  return storage().schemas.findLast(({ target }) => target.name === name)?.target;
}

/** The options of each `@Prop()`, in the order of the source. */
export function propsOf(type: object): Definition {
  const props = schemaRecordsOf(type).flatMap(({ properties = [] }) => properties);
  return Object.fromEntries(props.reverse().map(({ propertyKey, options }) => [propertyKey, options]));
}

/** Each `@Virtual()`, in the form that Mongoose gives a virtual. */
export function virtualsOf(type: object): Definition {
  const classes: unknown[] = prototypesOf(type).map((level) => level.constructor);
  const own = storage().virtuals?.filter(({ target, name }) => classes.includes(target) && !name.includes('.')) ?? [];
  return Object.fromEntries(
    own.map(({ name, options, getter, setter }) => [
      name,
      { options, getters: getter ? [getter] : [], setters: setter ? [setter] : [] },
    ]),
  );
}

/**
 * The class that a definition was made from. Nest keeps no link between the two, but the definition holds the very
 * objects that were given to `@Prop()`. `name` decides between a class and its bases.
 */
export function classDefining(definition: Definition | undefined, name?: string): Class<object> | undefined {
  if (!definition) return undefined;
  const fitting = storage().schemas.flatMap(({ target }) => {
    const props = Object.entries(propsOf(target));
    const objects = props.filter(([, options]) => isPlainObject(options));
    const fits =
      props.every(([key]) => key in definition) &&
      objects.every(([key, options]) => definition[key] === options) &&
      (objects.length > 0 || (props.length > 0 && props.length === Object.keys(definition).length));
    return fits ? [{ target, rank: target.name === name ? Infinity : props.length }] : [];
  });
  return fitting.sort((a, b) => b.rank - a.rank)[0]?.target;
}

/** The schemas that some `@Prop()` names as the type of a subdocument. */
export function subdocumentSchemas(): Schema[] {
  const within = (type: unknown): Schema[] => {
    if (Array.isArray(type)) return within(type[0]);
    return isSchema(type) ? [type] : isPlainObject(type) ? within(type.of ?? type.type) : [];
  };
  return storage().schemas.flatMap(({ properties = [] }) => properties.flatMap(({ options }) => within(options)));
}
