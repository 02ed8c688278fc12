import { average, count, max, min, sum } from 'nestjs-profile-mapper/plain';
import type { EntityMetadata, SelectQueryBuilder } from 'typeorm';
import { DRIVER } from './database.js';
import type { Dice } from './dice.js';
import { Club, Meeting, Note, Person, Post } from './world.js';

/** The `relations` option with which `find` loads all that a DTO reads. */
export type Relations = { [key: string]: Relations };

const TEXTS = ['', 'Ada', "O'Neil", '12', 'Zoë "Z"'];
const IDS = [1, 8, 15, 22, 108];

/** For the entities that stand in lists: their paths, each with values to compare it with. */
const OPERANDS = new Map<unknown, Record<string, readonly unknown[]>>([
  [
    Person,
    {
      id: IDS,
      name: TEXTS,
      shoeSize: [0, 38, 40.5],
      active: [true, false],
      bornOn: ['1999-12-31', '2004-02-29'],
      seenAt: [new Date('2020-04-01'), new Date('2020-09-01')],
      visits: ['0', '9007199254740991'],
      balance: ['19.90', '0', '2.5'],
      fee: [0, 1.5],
      postCount: [0, 1],
      companyCode: ['c1', 'c8'],
      'address.position.floor': [0, 3],
      'company.name': TEXTS,
      'boss.passport.country': TEXTS,
    },
  ],
  [Club, { region: ['north', 'south'], seat: IDS, motto: TEXTS }],
  [Meeting, { id: IDS }],
  [Note, { id: IDS, text: TEXTS }],
  [Post, { id: IDS, stars: [0, 1, 2], authorId: IDS, 'author.shoeSize': [38, 44] }],
]);
const NUMBERS = /(id|Id|Size|seat|stars|floor|fee|Count)$/;
const TEXT_PATHS = /(name|text|motto|region|country)$/;

export function drawTest(dice: Dice, operands: readonly unknown[], isText: boolean): unknown {
  const one = () => dice.one(operands);
  const tests: (() => unknown)[] = [
    one,
    () => null,
    () => ({ in: dice.some([...operands, null], 40) }),
    () => ({ [dice.one(['gt', 'gte'])]: one(), ...(dice.chance(30) && { [dice.one(['lt', 'lte'])]: one() }) }),
    () => ({ not: dice.one(tests.slice(0, 4))() }),
    ...(isText ? [() => ({ [dice.one(['contains', 'startsWith'])]: dice.one(['a', 'O', "'", '%', '']) })] : []),
  ];
  return dice.one(tests)();
}

/** Draws list steps for a list of `entity`, and notes in `relations` what they read. `aggregate` may end them. */
export function drawSteps(dice: Dice, entity: unknown, relations: Relations) {
  const operands = OPERANDS.get(entity)!;
  const path = (among = Object.keys(operands)) => {
    const drawn = dice.one(among);
    if (!drawn.startsWith('address'))
      drawn
        .split('.')
        .slice(0, -1)
        .reduce((tree, key) => (tree[key] ??= {}), relations);
    return drawn;
  };
  const conditions = (at = path()) => ({ [at]: drawTest(dice, operands[at]!, TEXT_PATHS.test(at)) });
  const steps: [string, unknown?][] = Array.from({ length: dice.upTo(3) }, () =>
    dice.one<() => [string, unknown]>([
      () => ['where', conditions()],
      () => [
        'where',
        (
          (given) => () =>
            given
        )(conditions()),
      ],
      () => ['orderBy', { [path()]: dice.one(['ASC', 'DESC']), ...(dice.chance(30) && { [path()]: 'DESC' }) }],
      () => ['take', dice.upTo(2)],
      () => ['skip', dice.upTo(2)],
    ])(),
  );
  const aggregate = () => {
    const column: any = path(Object.keys(operands).filter((name) => NUMBERS.test(name)));
    const ordered: any = path(Object.keys(operands).filter((name) => name !== 'active'));
    return dice.one([
      count,
      () => count(column),
      () => sum(column),
      () => average(column),
      () => min(ordered),
      () => max(ordered),
    ])();
  };
  const apply = (m: any) => steps.reduce((chain, [name, argument]) => chain[name](argument), m);
  return {
    apply,
    aggregate,
    story: JSON.stringify(steps, (_key, value) => (typeof value === 'function' ? value() : value)),
  };
}

/** Adds joins, conditions and an order to a builder whose alias is `root`. Gives the aliases of the joins that it selects. */
export function drawClauses(dice: Dice, builder: SelectQueryBuilder<any>, metadata: EntityMetadata) {
  const selected = new Map<string, string>();
  const keyOf = (alias: string, { primaryColumns }: EntityMetadata) =>
    `${alias}.${primaryColumns.at(-1)!.propertyPath}`;
  const keys = [keyOf('root', metadata)];
  const test = (key: string) =>
    dice.one([`${key} IS NULL`, `${key} IS NOT NULL`, `LENGTH(${asText(key)}) > 1`, `${asText(key)} LIKE '%1%'`]);
  const asText = (key: string) => `CAST(${key} AS ${DRIVER === 'mariadb' ? 'char' : 'text'})`;

  dice
    .some(metadata.relations, 35)
    .slice(0, 3)
    .forEach(({ propertyPath, inverseEntityMetadata }, index) => {
      const [alias, selects] = [`joined${index}`, dice.chance(60)];
      const key = keyOf(alias, inverseEntityMetadata);
      const method = `${dice.chance(75) ? 'left' : 'inner'}Join${selects ? 'AndSelect' : ''}` as 'leftJoin';
      builder[method](`root.${propertyPath}`, alias, dice.chance(40) ? test(key) : undefined);
      if (selects) selected.set(propertyPath, alias);
      keys.push(key);
    });
  for (let more = dice.upTo(2); more > 0; more--)
    builder[dice.one(['andWhere', 'orWhere'] as const)](test(dice.one(keys)));
  for (const key of dice.some(keys, 40))
    builder.addOrderBy(dice.chance(30) ? `LENGTH(${asText(key)})` : key, dice.one(['ASC', 'DESC']));
  return selected;
}

/** Makes the builder load the rest of a DTO's relations, and settles all ties as a projection does. */
export function completeForGetMany(
  builder: SelectQueryBuilder<any>,
  relations: Relations,
  selected: Map<string, string>,
) {
  const order = { ...builder.expressionMap.allOrderBys };
  function complete(alias: string, metadata: EntityMetadata, wanted: Relations, prefix = '') {
    if (!prefix) {
      const own = alias === 'root' ? {} : metadata.orderBy;
      for (const [path, direction] of Object.entries(own ?? {})) order[`${alias}.${path}`] ??= direction;
      for (const { propertyPath } of metadata.primaryColumns) order[`${alias}.${propertyPath}`] ??= 'ASC';
    }
    for (const [key, beneath] of Object.entries(wanted)) {
      const relation = metadata.findRelationWithPropertyPath(prefix + key);
      if (!relation) {
        complete(alias, metadata, beneath, `${prefix}${key}.`);
        continue;
      }
      const known = alias === 'root' ? selected.get(prefix + key) : undefined;
      const next = known ?? `more${builder.expressionMap.joinAttributes.length}`;
      if (!known) builder.leftJoinAndSelect(`${alias}.${prefix}${key}`, next);
      complete(next, relation.inverseEntityMetadata, beneath);
    }
  }
  complete('root', builder.expressionMap.mainAlias!.metadata, relations);
  builder.expressionMap.orderBys = order;
  return builder;
}
