/** @jest-environment ./test/time-zone.environment.js */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainToInstance } from 'class-transformer';
import { MappingError } from 'nestjs-profile-mapper/core';
import { QueryFailedError } from 'typeorm';
import { asEs2021 } from '../../model/support.js';
import { forAll, type Dice } from '../../properties/dice.js';
import { inTimeZones } from '../../time-zone.js';
import { useDatabase } from '../projection/database.js';
import * as es2022 from './club.js';
import { generateBody, MINE, promised, stored, type Row, type Tables } from './promise.js';

const es2021 = asEs2021(readFileSync(join(__dirname, 'club.ts'), 'utf8'), { require }) as typeof es2022;

const literal = (value: unknown) => (typeof value === 'string' || value === 1 ? `'${value}'` : String(value));
const sorted = (tables: Tables) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [
      name,
      rows.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort(),
    ]),
  );

describe.each([
  ['ES2022', es2022],
  ['ES2021', es2021],
])('a request to an app built for %s', (target, { ENTITIES, Player, CreatePlayerDto, UpdatePlayerDto, addMaps }) => {
  const { dataSource, newMapper } = useDatabase(ENTITIES);
  const mappers = [true, false].map((compile) => addMaps(newMapper({ strict: true, compile })));

  async function reset() {
    const tables = Object.entries(stored());
    for (const [table] of tables.toReversed()) await dataSource.query(`DELETE FROM ${table}`);
    for (const [table, rows] of tables) {
      const values = rows.map((row) => `(${Object.values(row).map(literal).join()})`);
      await dataSource.query(`INSERT INTO ${table} (${Object.keys(rows[0]!).join()}) VALUES ${values.join()}`);
    }
  }

  /** Reads by SQL, so that the ORM can hide nothing. */
  async function everyTable(): Promise<Tables> {
    const known = new Set(Object.values(stored()).flatMap((rows) => rows.map(({ id }) => id)));
    const plain = (column: string, value: unknown) => {
      if (['id', 'player_id'].includes(column) && value !== null && !known.has(value)) return 'new';
      return typeof value === 'boolean' ? Number(value) : value;
    };
    const tables: Tables = {};
    for (const { tableName, columns } of dataSource.entityMetadatas) {
      const selected = columns.map(({ databaseName: name, type }) =>
        type === 'date' ? `CAST(${name} AS CHAR(10)) AS ${name}` : name,
      );
      const rows: Row[] = await dataSource.query(`SELECT ${selected.join()} FROM ${tableName}`);
      tables[tableName] = rows.map((row) =>
        Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(name, value)])),
      );
    }
    return tables;
  }

  function generateRequest(dice: Dice) {
    const way = dice.pick([
      'PATCH save',
      'PATCH save',
      'POST save',
      'POST insert',
      'PATCH update',
      'PATCH upsert',
    ] as const);
    const isPatch = way.startsWith('PATCH');
    const body = generateBody(dice, isPatch);
    // TypeORM writes lists by `save` alone.
    if (!way.endsWith('save')) for (const list of ['tagIds', 'notes']) delete body[list];
    // `update` takes its row from the caller, and needs a column to set.
    if (way === 'PATCH update') Object.assign(body, { id: undefined, bio: 'New' });
    const names = ['team', 'rival', 'seat', 'tags', 'notes'];
    // An upsert writes the whole row, so it needs all of it.
    const relations = Object.fromEntries(names.map((name) => [name, way === 'PATCH upsert' || dice.chance(70)]));
    return { way, isPatch, body, relations, isInstance: dice.chance(50), mapper: dice.pick(mappers) };
  }

  async function send({ way, isPatch, body, relations, isInstance, mapper }: ReturnType<typeof generateRequest>) {
    const players = dataSource.getRepository(Player);
    const Dto: any = isPatch ? UpdatePlayerDto : CreatePlayerDto;
    const dto: any = isInstance ? plainToInstance(Dto, body) : body;
    if (way === 'POST save') return players.save(mapper.map(dto, Dto, Player));
    if (way === 'POST insert') return players.insert(mapper.map(dto, Dto, Player));
    if (way === 'PATCH update') return players.update(MINE, mapper.map(dto, Dto, Player));
    const player = mapper.mapInto(dto, await players.findOneOrFail({ where: { id: MINE }, relations }), Dto, Player);
    // On PostgreSQL, an upsert would overwrite a generated id with the next one.
    return way === 'PATCH save' ? players.save(player) : players.upsert({ ...player, id: undefined }, ['login']);
  }

  inTimeZones(() => {
    it('changes the columns that it sent and nothing else, or is refused and changes nothing', async () => {
      const outcomes = new Set<string>();
      await forAll(120, async (dice) => {
        const request = generateRequest(dice);
        const { way, isPatch, body, relations, isInstance } = request;
        // Before ES2022, a key that the client made up cannot be told from a field that lacks its decorator.
        const isUnclear = target === 'ES2021' && isInstance && 'role' in body;
        const expected = isUnclear ? undefined : promised(body, isPatch, relations.notes!);
        await reset();
        const refusal = await send(request).then(
          () => undefined,
          (error: unknown) => {
            if (error instanceof MappingError) return error.code;
            if (error instanceof QueryFailedError && /foreign key/i.test(error.message)) return 'foreign key';
            throw error;
          },
        );
        outcomes.add(refusal ?? way);
        const sent = { way, body, relations, isInstance };
        expect({ sent, refusal, tables: sorted(await everyTable()) }).toEqual({
          sent,
          refusal: expected ? undefined : expect.any(String),
          tables: sorted(expected ?? stored()),
        });
      });
      expect([...outcomes]).toEqual(
        expect.arrayContaining([
          'PATCH save',
          'PATCH update',
          'PATCH upsert',
          'POST insert',
          'POST save',
          'NULL_NOT_ALLOWED',
          'foreign key',
        ]),
      );
    });
  });
});
