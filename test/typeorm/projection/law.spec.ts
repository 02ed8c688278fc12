import fc from 'fast-check';
import { findOptionsFor, projectAndCount, projectTo } from 'nestjs-profile-mapper/typeorm';
import type { EntityMetadata } from 'typeorm';
import { useDatabase } from './database.js';
import { Dice } from './dice.js';
import { fillWorld } from './world-data.js';
import { DtoMaker } from './world-dtos.js';
import { completeForGetMany, drawClauses, drawTest, type Relations } from './world-queries.js';
import { Person, WORLD } from './world.js';
import { QUIET } from '../../support.js';

const { dataSource, newMapper } = useDatabase(WORLD);
const RUNS = Number(process.env.TEST_RUNS ?? 40);

/** Puts a list, and each list beneath it, in its entity's default order and then by primary key. */
function sorted(entities: any[], metadata: EntityMetadata) {
  for (const entity of entities) {
    for (const relation of metadata.relations) {
      const related = relation.getEntityValue(entity);
      if (related) sorted(Array.isArray(related) ? related : [related], relation.inverseEntityMetadata);
    }
  }
  const order = Object.entries(metadata.orderBy ?? {}).concat(
    metadata.primaryColumns.map(({ propertyName }) => [propertyName, 'ASC']),
  );
  return entities.sort((a, b) => {
    const [key = '', direction] = order.find(([key]) => a[key] !== b[key]) ?? [];
    return key ? (a[key] < b[key] === (direction === 'ASC') ? -1 : 1) : 0;
  });
}

/** Hands each test a new DTO, with what `find` and `mapArrayAsync` give for it. */
function forEachDto(seed: number, test: (given: Awaited<ReturnType<typeof draw>>) => Promise<void>) {
  const property = fc.asyncProperty(fc.gen(), fc.context(), async (gen, context) => test(await draw(gen, context)));
  return fc.assert(property, { seed, numRuns: RUNS, endOnFailure: true });
}

async function draw(gen: fc.GeneratorValue, context: fc.ContextValue) {
  const dice = new Dice(gen);
  const mapper = newMapper({ compile: dice.chance(70), logger: QUIET });
  const entity: any = dice.one([Person, Person, ...WORLD]);
  const repository = dataSource.getRepository<any>(entity);
  const relations: Relations = {};
  const maker = new DtoMaker(dataSource, mapper, dice);
  const Dto = maker.make(entity, relations);
  const [withDeleted, groups] = [dice.chance(30), dice.chance(50) ? ['staff'] : undefined];
  context.log(JSON.stringify({ story: maker.story, withDeleted, groups }, null, 1));

  const mapped = async (options: object) => {
    const entities = await repository.find({ ...options, withDeleted });
    return mapper.mapArrayAsync(sorted(entities, repository.metadata), entity, Dto, { groups });
  };
  return {
    dice,
    context,
    mapper,
    entity,
    relations,
    repository,
    Dto,
    withDeleted,
    groups,
    mapped,
    expected: await mapped({ relations }),
  };
}

/** The values at a path: one for each row of the lists on the way. Beneath a missing object, a list has no rows. */
function valuesAt(dto: any, path: string): any[] {
  const [key = '', ...rest] = path.split('.');
  const value = dto?.[key] ?? null;
  if (rest.length === 0) return [value];
  const isList =
    Array.isArray(value) ||
    (value === null && /(staff|members|meetings|reports|clubs|posts|notes)(_rows)?\./.test(path));
  return (isList ? (value ?? []) : [value]).flatMap((inner: unknown) => valuesAt(inner, rest.join('.')));
}

const rankOf = (value: any, name: string) =>
  typeof value !== 'string' || /(visits|balance|serial)$/.test(name) || /^-?\d+\.\d\d$|^-5$|^9007/.test(value)
    ? +value
    : value;

/** A model of SQL's logic, in which `null` is "unknown". */
function holds(test: any, value: unknown, name: string): boolean | null {
  if (test === null) return value === null;
  const rank = (one: unknown) => rankOf(one, name);
  if (typeof test !== 'object' || test instanceof Date) return value === null ? null : rank(value) === rank(test);
  if ('not' in test) return ((result) => (result === null ? null : !result))(holds(test.not, value, name));
  if ('in' in test)
    return (
      test.in.some((one: unknown) => holds(one, value, name)) || (value === null && test.in.length > 0 ? null : false)
    );
  if (value === null) return null;
  const signs: any = { gt: [1], gte: [0, 1], lt: [-1], lte: [-1, 0] };
  return Object.entries(test).every(([operator, bound]) =>
    signs[operator].includes(+(rank(value) > rank(bound)) - +(rank(value) < rank(bound))),
  );
}

describe.each([1, 2, 3])('with the data of seed %i', (seed) => {
  beforeAll(() =>
    fc.assert(
      fc.asyncProperty(fc.gen(), (gen) => fillWorld(dataSource, new Dice(gen))),
      { seed, numRuns: 1, endOnFailure: true },
    ),
  );

  it('projects to what mapping the entities from find gives', () =>
    forEachDto(seed, async ({ mapper, repository, Dto, withDeleted, groups, expected }) => {
      expect(await projectTo(mapper, repository, Dto, { withDeleted, groups })).toStrictEqual(expected);
    }));

  it('gives any page of that, with the total, whatever a builder joins', () =>
    forEachDto(seed + 100, async ({ dice, mapper, repository, Dto, withDeleted, groups, expected }) => {
      const builder = repository.createQueryBuilder('root');
      if (withDeleted) builder.withDeleted();
      dice.some(repository.metadata.relations, 30).forEach(({ propertyPath }, index) => {
        builder[dice.one(['leftJoin', 'leftJoinAndSelect'] as const)](`root.${propertyPath}`, `joined${index}`);
      });
      const [skip, take] = [dice.upTo(3), dice.oneOrNull([0, 1, 2, 5]) ?? undefined];
      expect(await projectAndCount(mapper, builder, Dto, { groups, skip, take })).toStrictEqual([
        expected.slice(skip, skip + (take ?? Infinity)),
        expected.length,
      ]);
    }));

  it('gives what mapping the entities from getMany gives, whatever a builder selects, tests and sorts by', () =>
    forEachDto(
      seed + 300,
      async ({ dice, context, mapper, entity, relations, repository, Dto, withDeleted, groups }) => {
        // With listeners a projection loads eager relations, as find does and getMany does not.
        const builder = repository.createQueryBuilder('root').callListeners(false);
        if (withDeleted) builder.withDeleted();
        const selected = drawClauses(dice, builder, repository.metadata);
        context.log(builder.getQuery().replace(/.* FROM /, ''));
        const entities = await completeForGetMany(builder.clone(), relations, selected).getMany();
        const expected = await mapper.mapArrayAsync(entities, entity, Dto, { groups });
        const [skip, take] = [dice.upTo(1), dice.oneOrNull([2, 5]) ?? undefined];
        expect(await projectAndCount(mapper, builder.skip(skip).take(take), Dto, { groups })).toStrictEqual([
          expected.slice(skip, skip + (take ?? Infinity)),
          expected.length,
        ]);
      },
    ));

  it('filters, sorts and selects by the values that the DTOs show', async () => {
    let filtered = 0;
    await forEachDto(seed + 400, async ({ dice, context, mapper, repository, Dto, withDeleted, groups, expected }) => {
      const project = (options: object) =>
        projectTo<any, any>(mapper, repository, Dto, { withDeleted, groups, ...options });
      const allowed = async (options: object) =>
        (await project(options).then(String, ({ message }) => message))
          .replace(/.*Allowed: (none)?|\.$/g, '')
          .split(', ')
          .filter(Boolean);

      const fields = dice.some<string>(await allowed({ fields: ['?'] }), 30).filter((name: any) => !name.includes('.'));
      const wanted = (dto: any) => Object.fromEntries(Object.entries(dto).filter(([key]) => fields.includes(key)));
      expect(await project({ fields })).toEqual(expected.map(wanted));

      for (const name of dice.some<string>(await allowed({ filter: { '?': 1 } }), 50)) {
        const operands = expected.flatMap((dto) => valuesAt(dto, name)).filter((value) => value !== null);
        if (operands.length === 0 || name.endsWith('role')) continue;
        const test = drawTest(dice, operands, false);
        context.log(JSON.stringify({ [name]: test }));
        const passes = (dto: unknown) => valuesAt(dto, name).some((value) => holds(test, value, name));
        expect(await project({ filter: { [name]: test } })).toStrictEqual(expected.filter(passes));
        filtered++;
      }
      for (const name of dice
        .some<string>(await allowed({ sort: { '?': 'ASC' } }), 30)
        .filter((one) => !one.endsWith('role'))) {
        const ranks = (dtos: unknown[]) =>
          dtos
            .map((dto) => valuesAt(dto, name)[0])
            .filter((value) => value !== null)
            .map((value) => rankOf(value, name));
        expect(ranks(await project({ sort: { [name]: 'DESC' } }))).toEqual(
          ranks(expected).sort((a, b) => (a < b ? 1 : a > b ? -1 : 0)),
        );
      }
    });
    expect(filtered).toBeGreaterThan(RUNS / 2);
  });

  it('gives find the options that load enough for the DTO', () =>
    forEachDto(seed + 200, async ({ mapper, repository, Dto, groups, mapped, expected }) => {
      expect(await mapped(findOptionsFor(mapper, repository, Dto, { groups }))).toStrictEqual(expected);
    }));
});
