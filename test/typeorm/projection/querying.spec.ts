import { projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { MoreThan } from 'typeorm';
import { DRIVER, isSqlite } from './database.js';
import { Customer, idsOf, Line, Order, OrderDto, useShop } from './shop.js';

const { dataSource, recorded, shopMapper, orders } = useShop();
const builder = () => orders().createQueryBuilder('o');

/** The ids of a page, and the total. */
async function page(source: any, options?: any) {
  const [items, total] = await projectAndCount(shopMapper(), source, OrderDto, options);
  return [idsOf(items), total];
}

async function quantities(source: any, options?: any) {
  const items = await projectTo(shopMapper(), source, OrderDto, options);
  return items.map((order) => order.lines.map((line) => line.quantity));
}

describe('with a repository', () => {
  it.each<[object, number[], number]>([
    [{}, [1, 2, 3, 4], 4],
    [{ where: { status: 'paid' }, order: { id: 'DESC' } }, [3, 1], 2],
    [{ where: [{ id: 1 }, { customer: { name: 'Abe' } }] }, [1, 2], 2],
    [{ where: { status: 'lost' } }, [], 0],
    [{ order: { status: 'ASC' }, skip: 1, take: 2 }, [4, 1], 4],
    [{ where: { status: 'paid' }, withDeleted: true }, [1, 3, 5], 3],
    [{ skip: 3 }, [4], 4],
    [{ skip: 9, take: 2 }, [], 4],
    [{ take: 0 }, [], 4],
    [{ where: { lines: { price: 10 } }, skip: 1, take: 1 }, [2], 3],
    [{ where: { lines: { price: 10 } }, order: { customer: { name: 'ASC' } }, take: 2 }, [2, 1], 3],
    [{ where: { lines: { price: 10 } }, order: { lines: { quantity: 'DESC' } }, take: 2 }, [1, 3], 3],
  ])('reads the page of %j', async (options, ids, total) => {
    expect(await page(orders(), options)).toEqual([ids, total]);
  });

  it('keeps a list whole when it is what the condition looks at', async () => {
    expect(await quantities(orders(), { where: { lines: { quantity: MoreThan(8) } } })).toEqual([[1, 9]]);
  });

  it('gives one DTO, or null', async () => {
    const one = (id: number) => projectOne(shopMapper(), orders(), OrderDto, { where: { id } });
    expect([(await one(2))?.customerName, await one(5)]).toEqual(['Abe', null]);
  });

  it('sends values as parameters', async () => {
    const status = "x' OR '1'='1";
    const { result, sql, parameters } = await recorded(() => page(orders(), { where: { status } }));
    expect([result, parameters]).toEqual([[[], 0], [[status]]]);
    expect(sql[0]).not.toContain("'1'");
  });

  it("takes part in its manager's transaction", async () => {
    const work = dataSource.transaction(async (manager) => {
      await manager.update(Line, 21, { quantity: 50 });
      expect(await quantities(manager.getRepository(Order), { where: { id: 2 } })).toEqual([[50]]);
      const locking = manager.createQueryBuilder(Order, 'o').where('o.id = 2');
      expect(await quantities(isSqlite ? locking : locking.setLock('pessimistic_write'))).toEqual([[50]]);
      throw new Error('undo');
    });
    await expect(work).rejects.toThrow('undo');
    expect(await quantities(orders(), { where: { id: 2 } })).toEqual([[5]]);
  });
});

describe('with a query builder', () => {
  it('keeps its conditions, joins, order and page, and leaves it as it was', async () => {
    const query = builder()
      .innerJoinAndSelect('o.customer', 'c')
      .leftJoinAndSelect('o.lines', 'l')
      .where('c.name <> :name', { name: 'Eve' })
      .orderBy('c.name', 'ASC')
      .addOrderBy('o.id', 'DESC')
      .skip(1)
      .take(2);
    const before = query.getQueryAndParameters();
    expect(await page(query)).toEqual([[3, 1], 3]);
    expect(await page(query, { where: { status: 'paid' }, skip: 0, take: 1 })).toEqual([[3], 2]);
    expect(query.getQueryAndParameters()).toEqual(before);
    expect(idsOf(await query.getMany())).toEqual([3, 1]);
  });

  it('adds a condition to the whole of an OR', async () => {
    const either = builder().where('o.id = 1').orWhere('o.id = 2');
    expect(await page(either, { where: { status: 'open' } })).toEqual([[2], 1]);
  });

  it('counts entities under limit and offset too', async () => {
    expect(await page(builder().leftJoin('o.lines', 'l').offset(1).limit(2))).toEqual([[2, 3], 4]);
  });

  it('lets a plain join choose the entities, and keeps their lists whole', async () => {
    expect(await quantities(builder().innerJoin('o.lines', 'l', 'l.quantity > 6'))).toEqual([
      [1, 9],
      [2, 7, 3],
    ]);
  });

  it('shows no more of a relation than a selected join lets through', async () => {
    const query = builder()
      .leftJoinAndSelect('o.lines', 'l', 'l.quantity > :least', { least: 2 })
      .leftJoinAndSelect('o.customer', 'c', 'c.id = 2')
      .leftJoin('o.lines', 'again')
      .orderBy('o.id')
      .addOrderBy('l.quantity');
    expect(await quantities(query)).toEqual([[9], [5], [3, 7], []]);
    const names = (await projectTo(shopMapper(), query, OrderDto)).map((order) => order.customerName);
    expect(names).toEqual([null, 'Abe', null, null]);
  });

  it('does so where the condition stands in the WHERE, and in a grouped query', async () => {
    const query = builder().innerJoinAndSelect('o.lines', 'l').where('l.quantity = 9').orWhere('l.quantity = 7');
    expect(await quantities(query)).toEqual([[9], [7]]);
    expect(await quantities(query.groupBy('o.id'))).toEqual([[9], [7]]);
  });

  it('orders by a named selection, and counts the groups that pass', async () => {
    const busiest = builder()
      .leftJoin('o.lines', 'l')
      .addSelect('COUNT(l.id)', 'size')
      .groupBy('o.id')
      .having('COUNT(l.id) > :least', { least: 0 })
      .orderBy('size', 'DESC');
    expect(await page(busiest, { take: 2 })).toEqual([[3, 1], 3]);
  });

  it('orders by an expression, and by the alias that TypeORM gives a column', async () => {
    expect(await page(builder().orderBy('ABS(o.id - 3)'), { take: 3 })).toEqual([[3, 2, 4], 4]);
    expect(await page(builder().orderBy('o_memo', 'DESC'), { take: 1 })).toEqual([[4], 4]);
  });

  it('finds the page behind entities that each have many rows', async () => {
    const wide = builder().innerJoin(Line, 'a', '1 = 1').innerJoin(Line, 'b', '1 = 1').orderBy('0 - o.id');
    expect(await page(wide, { skip: 1, take: 2 })).toEqual([[3, 2], 4]);
  });

  it('reads deleted rows if the builder does', async () => {
    expect(await page(builder().withDeleted())).toEqual([[1, 2, 3, 4, 5], 5]);
  });

  if (DRIVER === 'postgres') {
    it('keeps DISTINCT ON', async () => {
      const latest = builder().distinctOn(['o.status']).orderBy('o.status').addOrderBy('o.id', 'DESC');
      expect(await page(latest, { take: 1 })).toEqual([[4], 2]);
    });
  }
});

describe('wrong arguments', () => {
  it.each<[unknown, string]>([
    [{ take: '10; DROP TABLE line' }, "'take' of projectTo() must be a whole number from 0 up, but it is a string"],
    [{ skip: -1 }, "'skip' of projectTo() must be a whole number"],
    [{ take: NaN }, "'take' of projectTo() must be a whole number"],
    [{ where: 'id = 1' }, "'where' of projectTo() must be an object"],
    [{ where: null }, "'where' of projectTo() must be an object"],
    [{ cache: true }, 'Cache the DTOs.'],
    [{ lock: { mode: 'tight' } }, "'lock' of projectTo() must be one of TypeORM's"],
    [{ groups: 'admin' }, "'groups' must be a list"],
    [{ wher: {} }, "Did you mean 'where'?"],
    [{ relations: { lines: true } }, 'The DTO says what is read.'],
    [null, 'The options of projectTo() are an object'],
  ])('refuses the options %j before any query', async (options, message) => {
    const { result, sql } = await recorded(() =>
      projectTo(shopMapper(), orders(), OrderDto, options as never).catch((error: unknown) => error),
    );
    expect(result).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(message) });
    expect(sql).toEqual([]);
  });

  it('refuses what is neither a repository nor a builder of entities', async () => {
    for (const source of [undefined, Order, dataSource.manager, dataSource.createQueryBuilder(), builder().delete()]) {
      await expect(projectTo(shopMapper(), source as never, OrderDto)).rejects.toThrow('takes a repository or a');
    }
  });

  it('refuses a builder that maps a property, which would be missing', async () => {
    const joined = builder().leftJoinAndMapOne('o.first', 'o.lines', 'l');
    await expect(page(joined)).rejects.toThrow("cannot fill 'o.first'");
    await expect(page(builder().loadRelationIdAndMap('o.lineIds', 'o.lines'))).rejects.toThrow("'o.lineIds'");
  });

  it('names the pair that has no map', async () => {
    await expect(projectTo(shopMapper(), dataSource.getRepository(Customer), OrderDto)).rejects.toMatchObject({
      code: 'MAP_NOT_FOUND',
      message: expect.stringMatching(/Customer.*OrderDto/),
    });
  });
});
