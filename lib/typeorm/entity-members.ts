import { ownAnnotations, prototypesOf } from '../model/annotations.js';
import type { MemberDescription } from '../model/strategy.js';
import { reflectedType } from '../model/types/reflected-type.js';
import { UNKNOWN_TYPE } from '../model/types/type-info.js';
import type { TypeRef } from '../model/types/type-ref.js';
import { nullable } from '../model/types/vocabulary.js';
import { columnType } from './column-type.js';
import type { EntityCatalog } from './entity-catalog.js';
import type { DeclaredRelation, EntityDeclaration } from './entity-declaration.js';
import { propertiesKeyedBy } from './join-columns.js';
import { storageOf } from './member-storage.js';

/** One description for each property. `declarations` has the bases first, so that a subclass's type wins. */
export function entityMembers(declarations: readonly EntityDeclaration[], catalog: EntityCatalog): MemberDescription[] {
  const chain = prototypesOf(declarations.at(-1)?.owner ?? {});
  const relations = declarations.flatMap((declaration) => declaration.relations);
  const columns = declarations.flatMap((declaration) => declaration.columns);
  const types = new Map<string, TypeRef | undefined>();

  for (const column of columns) {
    const type = columnType(column, chain[0] && reflectedType(chain[0], column.name));
    const mayBeNull = column.nullable === true || column.mode === 'deleteDate';
    types.set(column.name, mayBeNull ? nullable(type ?? UNKNOWN_TYPE) : type);
  }
  for (const { name, target, many, nullable: mayBeNull } of relations) {
    types.set(name, () => {
      const model = catalog.resolve(target);
      return many ? [model] : mayBeNull ? nullable(model) : model;
    });
  }
  for (const { name, relation } of declarations.flatMap((declaration) => declaration.relationIds)) {
    if (!types.has(name)) types.set(name, relationIdType(relation, relations));
  }
  // A type that is given to @AutoMap wins over the column's, for example to describe a JSON column.
  for (const annotation of chain.flatMap(ownAnnotations)) {
    const { member } = annotation;
    if (annotation.kind !== 'autoMap' || !annotation.facts.type || !types.has(member)) continue;
    const mayBeNull = [...columns, ...relations].some((declared) => declared.name === member && declared.nullable);
    types.set(member, mayBeNull ? nullable(UNKNOWN_TYPE) : undefined);
  }

  const keys = declarations.some(({ hasTable }) => hasTable) ? columns.filter((column) => column.primary) : [];
  return [...types].map(([name, type]) => {
    const isNamed = (declared: { name: string }): boolean => declared.name === name;
    return {
      name,
      type,
      explicitOnly: columns.some((column) => isNamed(column) && column.select === false) || undefined,
      primary: keys.some(isNamed) || undefined,
      invalidates: propertiesKeyedBy(columns.find(isNamed), relations, catalog),
      storage: storageOf(columns.findLast(isNamed), relations.findLast(isNamed)),
    };
  });
}

/** Tells only whether the id is a list or nullable, since it may be a number, a string or a composite key's object. */
function relationIdType(selector: unknown, relations: readonly DeclaredRelation[]): TypeRef | undefined {
  const byName = Object.fromEntries(relations.map((relation) => [relation.name, relation]));
  let relation: DeclaredRelation | undefined;
  try {
    relation =
      typeof selector === 'string' ? byName[selector] : (selector as (all: object) => DeclaredRelation)(byName);
  } catch {
    // The selector goes through an embedded type, so the relation stays unknown.
  }
  if (relation?.many) return Array;
  return relation?.nullable ? nullable(UNKNOWN_TYPE) : undefined;
}
