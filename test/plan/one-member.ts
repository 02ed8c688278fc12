import {
  defineModel,
  MapperConfigError,
  MappingError,
  type Mapper,
  type MappingStrategy,
} from 'nestjs-profile-mapper/core';

/** A builder, type or value that the compiler does not check. */
export type Loose = any;

/** Stands for the type of a class's member of which nothing is known at run time. */
export const UNTYPED = Symbol('untyped');

export const model = (shape: object, name = 'Model'): Loose => defineModel(name, shape as Loose);
export const make = <T extends object>(type: new () => T, values: object = {}) => Object.assign(new type(), values);
export const createMap = (mapper: Mapper, from: Loose, to: Loose): Loose => mapper.createMap(from, to);

/** Treats a class with `static entity = true` as a stored record. */
export const entities: MappingStrategy = {
  describe: (type) => ('entity' in type ? { entity: true, members: [] } : undefined),
};

function holderOf(type: unknown, name: string): Loose {
  if (type !== UNTYPED) return model({ v: type }, name);
  return class Untyped {
    v: unknown;
  };
}

/** Registers a map between two holders of one member, `v`. */
export function oneMember(mapper: Mapper, from: unknown, to: unknown, rule?: (m: Loose) => unknown) {
  const [source, destination] = [holderOf(from, 'From'), holderOf(to, 'To')];
  const builder = createMap(mapper, source, destination);
  if (rule) builder.forMember('v', rule);
  return {
    builder,
    map: (v: unknown): Loose => (mapper as Loose).map({ v }, source, destination).v,
    back: (v: unknown): Loose => (mapper as Loose).map({ v }, destination, source).v,
  };
}

/** The result of a call, or else the code of its failure or first problem. */
export function outcomeOf(call: () => unknown) {
  try {
    return call();
  } catch (error) {
    if (error instanceof MapperConfigError) return error.problems[0]?.code;
    if (error instanceof MappingError) return error.code;
    throw error;
  }
}
