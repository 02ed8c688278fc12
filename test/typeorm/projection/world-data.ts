import type { DataSource } from 'typeorm';
import type { Dice } from './dice.js';
import { Article, Club, Company, Meeting, Note, Passport, Person, Post, Role, Video } from './world.js';

const TEXTS = ['', 'Ada', "O'Neil", 'Zoë "Z"', ':name ? $1', '12'];
const JSONS = [null, {}, { theme: 'dark', sizes: [1, 2] }, [true, null]];

/** Replaces the rows of every table. Ids are given out of order, so that no order holds by luck. */
export async function fillWorld(dataSource: DataSource, dice: Dice) {
  const { manager } = dataSource;
  const all = manager.createQueryBuilder();
  await all.update(Person).set({ boss: null }).execute();
  const junction = dataSource.getMetadata(Person).manyToManyRelations[0]!.junctionEntityMetadata!.tableName;
  for (const table of [junction, 'post', 'note', 'meeting', 'person', 'club', 'passport', 'company'])
    await manager.query(`DELETE FROM ${table}`);

  const date = () => new Date(Date.UTC(2020, dice.upTo(11), 1 + dice.upTo(27), dice.upTo(23), 30, 15));
  const deletedAt = () => (dice.chance(20) ? date() : null);
  const text = () => dice.one(TEXTS);
  async function add(entity: any, count: number, row: (id: number, earlier: any[]) => object) {
    const rows: any[] = [];
    for (let index = 0; index < count; index++) {
      rows.push(Object.assign(new entity(), row(((index * 7) % 23) + 1, rows)));
      await manager.insert(entity, rows.at(-1));
    }
    return rows;
  }

  const companies = await add(Company, 3, (id) => ({ code: `c${id}`, name: text(), deletedAt: deletedAt() }));
  const passports = await add(Passport, 6, (id) => ({ serial: `${2 ** 40 + id}`, country: dice.oneOrNull(TEXTS) }));
  const clubs = await add(Club, 4, (id) => ({ region: dice.one(['north', 'south']), seat: id, motto: text() }));
  const people = await add(Person, 4 + dice.upTo(4), (id, earlier) => ({
    id,
    name: text(),
    shoeSize: dice.oneOrNull([0, 38, 44]),
    active: dice.chance(50),
    bornOn: dice.oneOrNull(['1999-12-31', '2004-02-29']),
    seenAt: date(),
    role: dice.one(Object.values(Role)),
    settings: dice.one(JSONS),
    extras: dice.one(JSONS),
    labels: dice.some(['a', 'b'], 50),
    visits: dice.one(['0', '-5', '9007199254740991']),
    balance: dice.one(['0.00', '19.90', '-3.05']),
    fee: dice.one([0, 1.5, 20]),
    password: 'secret',
    address: { city: text(), position: { floor: dice.oneOrNull([0, 3]) }, landlord: dice.oneOrNull(companies) },
    deletedAt: deletedAt(),
    company: dice.oneOrNull(companies),
    passport: dice.chance(60) ? passports.pop() : null,
    boss: dice.oneOrNull(earlier),
  }));
  for (const { id } of people) {
    for (const { region, seat } of dice.some(clubs, 40))
      await manager.createQueryBuilder().relation(Person, 'clubs').of({ id }).add({ region, seat });
  }
  await add(Meeting, dice.upTo(6), (id) => ({ id, topic: text(), club: dice.oneOrNull(clubs) }));
  for (const { id } of await add(Note, dice.upTo(8), (id) => ({ id, text: text() })))
    await manager
      .createQueryBuilder()
      .relation(Note, 'owner')
      .of(id)
      .set(dice.oneOrNull(people)?.id ?? null);
  const post = (id: number) => ({ id, stars: dice.upTo(2), authorId: dice.oneOrNull(people)?.id });
  await add(Post, dice.upTo(2), (id) => post(id + 200));
  await add(Article, dice.upTo(5), (id) => ({ ...post(id + 100), words: dice.upTo(900) }));
  await add(Video, dice.upTo(5), (id) => ({ ...post(id), seconds: dice.upTo(60), sponsor: dice.oneOrNull(companies) }));
}
