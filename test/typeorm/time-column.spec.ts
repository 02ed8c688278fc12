import { AutoMap } from 'nestjs-profile-mapper/core';
import { projectTo } from 'nestjs-profile-mapper/typeorm';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { useDatabase } from './projection/database.js';

@Entity()
class Shop {
  @PrimaryColumn() id!: number;
  @Column('time') opensAt!: Date;
  @Column('time') closesAt!: string;
}
class DateDto {
  @AutoMap() opensAt!: Date;
}
class TextDto {
  @AutoMap() opensAt!: string;
  @AutoMap() closesAt!: string;
}
class ClosingDto {
  @AutoMap() closesAt!: string;
}

const ADVICE = /at (\[0\]\.)?opensAt: .*a time of day.*Declare the member as a string/;

describe('a time column', () => {
  const { dataSource, newMapper } = useDatabase([Shop]);
  const shops = () => dataSource.getRepository(Shop);
  const mapper = newMapper({ strict: true });
  mapper.createMap(Shop, DateDto);
  mapper.createMap(Shop, TextDto);
  mapper.createMap(ClosingDto, Shop);
  beforeAll(() => shops().insert({ id: 1, opensAt: new Date(2025, 0, 1, 9, 30), closesAt: '18:00:00' }));

  it('says what to write where it is read into a Date', async () => {
    const shop = await shops().findOneByOrFail({ id: 1 });
    expect(() => mapper.map(shop, Shop, DateDto)).toThrow(ADVICE);
    await expect(projectTo(mapper, shops(), DateDto)).rejects.toThrow(ADVICE);
  });

  it.each(['09:30', '09:30:00.123456', '09:30:00+02', '-838:59:59'])('knows %s for a time', (opensAt) => {
    expect(() => mapper.map({ opensAt } as never, Shop, DateDto)).toThrow(ADVICE);
  });

  it('is read and written as a string', async () => {
    const shop = await shops().findOneByOrFail({ id: 1 });
    await shops().save(mapper.mapInto({ closesAt: '20:15:00' }, shop, ClosingDto, Shop));
    const expected = { opensAt: '09:30:00', closesAt: '20:15:00' };
    expect(mapper.map(await shops().findOneByOrFail({ id: 1 }), Shop, TextDto)).toEqual(expected);
    expect(await projectTo(mapper, shops(), TextDto)).toEqual([expected]);
  });
});
