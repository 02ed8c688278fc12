import { configError } from '../errors/mapper-config.error.js';
import { ownAnnotations, prototypesOf } from './annotations.js';
import { excludesAll, transformerHints, transformsOf } from './recorded/class-transformer.js';
import { validatorHints } from './recorded/class-validator.js';
import type { RecordedMember, RecordedModel } from './recorded/description.js';
import { typeFromHints, type Hint } from './recorded/hint.js';
import { swaggerHints } from './recorded/swagger.js';
import { transformerTables, type ClassTransformer, type Tables } from './recorded/transformer-tables.js';
import { typeormEntity } from './recorded/typeorm.js';
import { reflectedType } from './reflected-type.js';
import type { MappingStrategy, MemberDescription } from './strategy.js';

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

/** Members stand in the order of their first declaration, with the facts of the nearest class first. */
function describeClass(type: { readonly prototype: object }, tables: Tables | undefined): RecordedModel {
  const closed = tables !== undefined && excludesAll(type, tables);
  const byName = new Map<string, { own: MemberDescription[]; hints: Hint[] }>();
  const factsOf = (name: string): { own: MemberDescription[]; hints: Hint[] } => {
    const facts = byName.get(name) ?? { own: [], hints: [] };
    byName.set(name, facts);
    return facts;
  };

  const chain = prototypesOf(type);
  for (const prototype of [...chain].reverse()) {
    for (const annotation of ownAnnotations(prototype)) {
      if (annotation.kind === 'autoMap') factsOf(annotation.member).own.unshift(annotation.facts);
    }
    const transformer = tables ? transformerHints(prototype, tables, closed) : [];
    const [swagger, validator] = [swaggerHints(prototype), validatorHints(prototype)];
    for (const name of new Set([...swagger, ...validator, ...transformer].map((hint) => hint.name))) {
      if (isMethod(chain, name)) continue;
      // What shapes or checks the value is trusted before what only documents it.
      factsOf(name).hints.unshift(...[...transformer, ...validator, ...swagger].filter((hint) => hint.name === name));
    }
  }

  const members: RecordedMember[] = [];
  byName.forEach(({ own, hints }, name) => {
    members.push(...own);
    if (hints.length === 0) return;
    const hinted = typeFromHints(hints, reflectedType(type.prototype, name));
    for (const { explicitOnly, alias, groups, since, until, validated } of hints) {
      members.push({ name, type: hinted, explicitOnly, alias, groups, since, until, validated });
    }
  });
  const entity = typeormEntity(chain);
  const transforms = tables && transformsOf(chain, tables);
  const description = { ...entity, members: [...members, ...(entity?.members ?? [])], transforms };
  return closed ? { ...description, explicitOnly: true } : description;
}

function isMethod(chain: readonly object[], name: string): boolean {
  const owner = chain.find((prototype) => Object.hasOwn(prototype, name));
  return owner !== undefined && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function';
}
