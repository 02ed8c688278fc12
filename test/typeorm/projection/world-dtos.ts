import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import { count, distinct } from 'nestjs-profile-mapper/plain';
import type { DataSource, EntityMetadata } from 'typeorm';
import type { Dice } from './dice.js';
import { drawSteps, type Relations } from './world-queries.js';
import { Address, Article, Club, Company, Meeting, Note, Passport, Person, Position, Post, Video } from './world.js';

const PERSON = 'id name shoeSize active bornOn seenAt role settings extras labels visits balance fee deletedAt';
const VALUES = new Map<unknown, string>([
  [Person, `${PERSON} postCount companyCode clubKeys badge`],
  [Company, 'code name deletedAt staffIds'],
  [Passport, 'serial country'],
  [Club, 'region seat motto'],
  [Meeting, 'id topic clubKey'],
  [Note, 'id text'],
  [Post, 'id stars authorId'],
  [Article, 'id stars words'],
  [Video, 'id authorId seconds'],
  [Address, 'city shout'],
  [Position, 'floor'],
]);
const valuesOf = (entity: unknown) => VALUES.get(entity)!.split(' ');
const EMBEDDED = new Map<unknown, [string, unknown]>([
  [Person, ['address', Address]],
  [Address, ['position', Position]],
]);

/** Makes up DTOs and their maps. */
export class DtoMaker {
  /** What was made, for the report of a failure. */
  readonly story: string[] = [];
  /** `find` multiplies its rows by each relation. */
  private relationsLeft = 6;
  private made = 0;

  constructor(
    private readonly dataSource: DataSource,
    private readonly mapper: Mapper,
    private readonly dice: Dice,
  ) {}

  make(entity: any, relations: Relations, base?: any): any {
    const { dice } = this;
    const Dto = base ? class extends base {} : class {};
    const name = `${entity.name}Dto${++this.made}`;
    Object.defineProperty(Dto, 'name', { value: name });
    const map: any = this.mapper.createMap(entity, Dto as any);
    const member = (key: string, what: string, type?: unknown, rule?: (m: any) => unknown) => {
      const groups = dice.chance(10) ? ['staff'] : undefined;
      AutoMap({ type: type === undefined ? undefined : () => type, groups } as never)(Dto.prototype, key);
      if (rule) map.forMember(key, rule);
      this.story.push(`${name}.${key}: ${what}${groups ? ', for staff' : ''}`);
    };
    if (base) map.includeBase(Post, base);

    const values = valuesOf(entity);
    for (const key of new Set([dice.one(values), ...dice.some(values, 25)])) member(key, 'by name');
    if (dice.chance(10)) {
      const key = dice.one(values);
      member(`bare${this.made}`, `a function of ${key}`, undefined, (m) => m.mapFrom((s: any) => s[key]));
    }
    if (dice.chance(5)) {
      map.afterMap((source: any, dto: any) => void (dto.hooked = values.map((key) => source[key])));
      this.story.push(`${name}: a hook`);
    }
    const [key, embedded] = EMBEDDED.get(entity) ?? [];
    if (key && dice.chance(35)) member(key, 'embedded', this.make(embedded, (relations[key] ??= {})));

    for (const relation of this.relationsOf(entity, base)) {
      if (!dice.chance(entity === Person ? 25 : 50) || this.relationsLeft-- <= 0) continue;
      this.relation(relation, (relations[relation.propertyName] ??= {}), member);
    }
    if (entity === Post && dice.chance(60)) {
      for (const subclass of [Article, Video]) map.include(subclass, this.make(subclass, relations, Dto));
    } else if (entity === Person && dice.chance(70)) {
      this.recur(map, Dto, relations, member);
    }
    return Dto;
  }

  private relationsOf(entity: any, base: unknown) {
    if (entity === Position) return [];
    const { relations } = this.dataSource.getMetadata(entity === Address ? Person : entity);
    return relations.filter(
      ({ target }) => target === entity || (!base && entity.prototype instanceof (target as any)),
    );
  }

  private relation(relation: EntityMetadata['relations'][number], beneath: Relations, member: Member) {
    const { dice } = this;
    const { propertyName: key, inverseEntityMetadata: related } = relation;
    const value = dice.one(valuesOf(related.target));
    const path = `${key}.${value}`;
    const isList = relation.isOneToMany || relation.isManyToMany;
    if (isList && dice.chance(50)) {
      // Several members may query one list.
      for (const end of dice.some(['rows', 'first', 'total', 'other total'], 45)) {
        const { apply, aggregate, story } = drawSteps(dice, related.target, beneath);
        const name = `${key}_${end.replace(' ', '_')}`;
        const Dto = end.endsWith('total') ? undefined : this.make(related.target, beneath);
        const converter = Dto ? undefined : aggregate();
        if (end === 'rows') member(name, story, [Dto], (m) => apply(m.mapFrom(key)));
        else if (Dto) member(name, story, Dto, (m) => apply(m.mapFrom(key)).first());
        else member(name, story, undefined, (m) => apply(m.mapFrom(key)).convertUsing(converter));
      }
      return;
    }
    if (dice.chance(65)) {
      const Dto = this.make(related.target, beneath);
      if (!isList || dice.chance(80)) return member(key, 'nested', isList ? [Dto] : Dto);
      return member(key, 'reversed', [Dto], (m) => m.mapFrom([key], (list: any[]) => [...list].reverse()));
    }
    const rules: Record<string, (m: any) => unknown> = isList
      ? {
          count: (m) => m.mapFrom(key).convertUsing(count()),
          length: (m) => m.mapFrom(`${key}.length`),
          first: (m) => m.mapFrom(`${key}.0.${value}`),
          distinct: (m) => m.mapFrom(key).convertUsing(distinct(related.primaryColumns[0]!.propertyName as never)),
          transform: (m) => m.mapFrom(key).transform((list: any[]) => list.map((item) => item[value])),
        }
      : {
          path: (m) => m.mapFrom(path),
          paths: (m) => m.mapFrom([path], (found: unknown) => [found]),
          whole: (m) => m.mapFrom([key], (found: any) => found?.[value]),
          condition: (m) => m.mapFrom(path).condition(async (source: any) => (await source[key])?.[value] !== ''),
        };
    const kind = dice.one(Object.keys(rules));
    member(`${key}_${kind}`, path, undefined, rules[kind]);
  }

  /** The map nests itself. Every level reads what this one does, so only a map without other relations does so. */
  private recur(map: any, Dto: unknown, relations: Relations, member: Member) {
    if (Object.keys(relations).length > 0 || this.relationsLeft < 2) return;
    this.relationsLeft -= 2;
    const key = this.dice.one(['boss', 'reports']);
    const depth = 1 + this.dice.upTo(2);
    member(key, `${key}, to depth ${depth}`, key === 'boss' ? Dto : [Dto]);
    map.maxDepth(depth);
    for (let level = 1, holder = relations; level < depth; level++) holder = holder[key] ??= {};
  }
}

type Member = (key: string, what: string, type?: unknown, rule?: (m: any) => unknown) => void;
