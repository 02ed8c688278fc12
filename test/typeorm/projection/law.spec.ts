import fc from 'fast-check';
import { findOptionsFor, projectAndCount, projectTo } from 'nestjs-profile-mapper/typeorm';
import type { EntityMetadata } from 'typeorm';
import { useDatabase } from './database.js';
import { Dice } from './dice.js';
import { fillWorld } from './world-data.js';
import { DtoMaker, type Relations } from './world-dtos.js';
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
  return { dice, mapper, repository, Dto, withDeleted, groups, mapped, expected: await mapped({ relations }) };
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

  it('gives find the options that load enough for the DTO', () =>
    forEachDto(seed + 200, async ({ mapper, repository, Dto, groups, mapped, expected }) => {
      expect(await mapped(findOptionsFor(mapper, repository, Dto, { groups }))).toStrictEqual(expected);
    }));
});
