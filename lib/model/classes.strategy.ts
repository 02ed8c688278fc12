import { configError } from '../errors/mapper-config.error.js';
import { describeClass } from './recorded/describe-class.js';
import { transformerTables, type ClassTransformer, type Tables } from './recorded/transformer-tables.js';
import type { MappingStrategy } from './strategy.js';

/** The options of `classes()`. */
export interface ClassesOptions {
  /** The app's `class-transformer` module, where it cannot be found unaided. `false` leaves its decorators unread. */
  readonly classTransformer?: ClassTransformer | false;
}

const CLASSES = Symbol.for('nestjs-profile-mapper.classes');

/**
 * Reads the decorators on a class and its bases: `@AutoMap`, and those of Swagger, class-validator and
 * class-transformer. It is the default, and is asked last unless it is listed; accessors, fields and the compiler's
 * type metadata then fill in the rest.
 */
export function classes({ classTransformer }: ClassesOptions = {}): MappingStrategy {
  if (classTransformer !== undefined && classTransformer !== false && !hasDecorators(classTransformer)) {
    const message = "classTransformer is false, or what import * as classTransformer from 'class-transformer' gives.";
    throw configError('INVALID_OPTION', 'classes()', message);
  }
  let tables: Tables | undefined;
  const currentTables = (): Tables | undefined => {
    if (tables || classTransformer === false) return tables;
    // The search is slow, so one serves a whole start-up. A later one may find a copy that was loaded since.
    tables = transformerTables(classTransformer);
    void Promise.resolve().then(() => (tables = undefined));
    return tables;
  };
  const strategy: MappingStrategy = {
    describe: (model) => (typeof model === 'function' ? describeClass(model, currentTables()) : undefined),
  };
  return Object.assign(strategy, { [CLASSES]: true });
}

export function isClassesStrategy(strategy: MappingStrategy): boolean {
  return CLASSES in strategy;
}

function hasDecorators(library: Partial<ClassTransformer> | null): boolean {
  return [library?.Exclude, library?.Expose, library?.Type].every((decorator) => typeof decorator === 'function');
}
