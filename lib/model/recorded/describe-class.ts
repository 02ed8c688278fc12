import { ownAnnotations, prototypesOf } from '../annotations.js';
import type { MemberDescription } from '../strategy.js';
import { ownReflected, reflectedType } from '../types/reflected-type.js';
import type { TypeRef } from '../types/type-ref.js';
import { excludesAll, isInTables, transformerHints, transformsOf } from './class-transformer.js';
import { validatorHints } from './class-validator.js';
import { declarerOf } from './declarers.js';
import type { NestMappedType, RecordedMember, RecordedModel, Redeclaration } from './description.js';
import { graphqlHints, isResolved } from './graphql.js';
import { typeFromHints, type Hint } from './hint.js';
import { isNestMappedType } from './nest-mapped-types.js';
import { zodMembers } from './nestjs-zod.js';
import { completeMappedType } from './own-transformer-tables.js';
import { swaggerHints } from './swagger.js';
import type { Tables } from './transformer-tables.js';
import { typeormEntity } from './typeorm.js';

/** What decorators say of one member, the most trusted first. */
interface Facts {
  own: MemberDescription[];
  readonly hints: Hint[];
  /** A decorator other than `@Field` has it. */
  declared: boolean;
}

type FactsByName = Map<string, Facts>;

/** Members stand in the order of their first declaration, with the facts of the nearest class first. */
export function describeClass(type: { readonly prototype: object }, given: Tables | undefined): RecordedModel {
  const chain = prototypesOf(type);
  if (given) completeMappedType(type);
  // Most classes have none of class-transformer's decorators, and start-up reads thousands.
  const tables = given && chain.some((level) => isInTables(level.constructor, given)) ? given : undefined;
  const closed = tables !== undefined && excludesAll(type, tables);
  const schemaMembers = zodMembers(type);
  let all: FactsByName = new Map();
  const redeclarations: Redeclaration[] = [];
  let mappedType: NestMappedType | undefined;

  for (const [depth, prototype] of [...chain].reverse().entries()) {
    // The class of `createZodDto` describes itself to Swagger as JSON, which loses types or throws.
    if (depth === 0 && schemaMembers) continue;
    const level = levelFacts(prototype, chain, tables, closed);
    all = depth === 0 ? level : withSubclass(all, level);
    const made = prototype.constructor;
    if (depth > 0) redeclarations.push(...redeclarationsOf(prototype, level, all.keys()));
    else if (isNestMappedType(made))
      mappedType = { class: made, copied: [...level.keys()], declarerOf: (name) => declarerOf(made, name, given) };
  }

  const members: RecordedMember[] = [];
  const fields: NonNullable<RecordedModel['fields']>[number][] = [];
  all.forEach(({ own, hints, declared }, name) => {
    members.push(...own);
    if (hints.length === 0) return;
    const hinted = typeFromHints(hints, reflectedType(type.prototype, name));
    if (!declared) return void fields.push({ name, type: hinted, resolved: () => isResolved(type, name) });
    for (const { explicitOnly, alias, groups, since, until, validated, discriminator } of hints) {
      members.push({ name, type: hinted, explicitOnly, alias, groups, since, until, validated, discriminator });
    }
  });
  const entity = typeormEntity(chain);
  return {
    entity: entity?.entity,
    extendsEntity: entity?.extendsEntity,
    members: entity ? members.concat(entity.members) : members,
    explicitOnly: closed || undefined,
    transforms: tables && transformsOf(chain, tables),
    redeclarations,
    fields,
    schemaMembers,
    mappedType,
  };
}

function withSubclass(all: FactsByName, level: FactsByName): FactsByName {
  level.forEach(({ own, hints, declared }, name) => {
    const facts = factsOf(all, name);
    facts.own.unshift(...own);
    facts.hints.unshift(...hints);
    // A base's `@Field` alone gave the member no place in the order.
    if (declared && !facts.declared && all.delete(name)) all.set(name, { ...facts, declared });
  });
  return all;
}

function factsOf(all: FactsByName, name: string, declared = false): Facts {
  let facts = all.get(name);
  if (!facts) all.set(name, (facts = { own: [], hints: [], declared }));
  return facts;
}

/** What one class of the chain says itself. */
function levelFacts(
  prototype: object,
  chain: readonly object[],
  tables: Tables | undefined,
  closed: boolean,
): FactsByName {
  const level: FactsByName = new Map();
  ownAnnotations(prototype).forEach((annotation) => {
    if (annotation.kind !== 'autoMap') return;
    const facts = factsOf(level, annotation.member, true);
    facts.own = [annotation.facts, ...facts.own];
  });
  const transformer = tables ? transformerHints(prototype, tables, closed) : [];
  // Later lists go in front: class-transformer and class-validator are trusted before Swagger, which only documents.
  for (const hints of [swaggerHints(prototype), validatorHints(prototype), transformer]) {
    if (hints.length === 0) continue;
    for (const name of new Set(hints.map((hint) => hint.name))) {
      if (!isMethod(chain, name))
        factsOf(level, name, true).hints.unshift(...hints.filter((hint) => hint.name === name));
    }
  }
  for (const hint of graphqlHints(prototype))
    if (!isMethod(chain, hint.name)) factsOf(level, hint.name).hints.push(hint);
  return level;
}

/** What a subclass says about members. Even an unknown decorator makes the compiler record a type, so that counts too. */
function redeclarationsOf(prototype: object, level: FactsByName, known: Iterable<string>): Redeclaration[] {
  const names = new Set([...known, ...ownAnnotations(prototype).map(({ member }) => member)]);
  return [...names].flatMap((name): Redeclaration[] => {
    const recorded = ownReflected('design:type', prototype, name) ? reflectedType(prototype, name) : undefined;
    if (!recorded && !level.has(name)) return [];
    const { own = [], hints = [] } = level.get(name) ?? {};
    const first = <Fact extends keyof RecordedMember>(fact: Fact): RecordedMember[Fact] | undefined =>
      ([...own, ...hints] as RecordedMember[]).find((facts) => facts[fact] !== undefined)?.[fact];
    const stated: TypeRef | undefined = first('type');
    const saysIfList = hints.some(({ item, list }) => list === true || (list === false && item !== undefined));
    return [
      {
        name,
        type: stated ?? typeFromHints(hints, recorded),
        mayBeItem: !stated && !recorded && !saysIfList,
        exposed: hints.some((hint) => hint.exposed),
        discriminator: first('discriminator'),
        groups: first('groups'),
        since: first('since'),
        until: first('until'),
      },
    ];
  });
}

function isMethod(chain: readonly object[], name: string): boolean {
  const owner = chain.find((prototype) => Object.hasOwn(prototype, name));
  return owner !== undefined && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function';
}
