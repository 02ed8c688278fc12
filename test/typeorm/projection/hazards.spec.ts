import { AutoMap, type Mapper } from 'nestjs-profile-mapper/core';
import { projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
import { Column, Entity, IsNull, ManyToOne, PrimaryColumn } from 'typeorm';
import { expectHazard, expectSafe } from '../../hazards/support.js';
import { isOldTypeOrm, useDatabase } from './database.js';

@Entity()
class Owner {
  @PrimaryColumn() id!: number;
}
@Entity()
class Card {
  @PrimaryColumn() id!: number;
  @Column() digits!: string;
  @Column('varchar', { nullable: true }) label!: string | null;
  @ManyToOne(() => Owner) owner!: Owner;
}
class CardDto {
  @AutoMap() digits!: string;
}

// As TypeORM 0.3 does by default. TypeORM 1 refuses such a condition itself.
const { dataSource } = useDatabase([Owner, Card], {
  invalidWhereValuesBehavior: { null: 'ignore', undefined: 'ignore' },
});
const cards = () => dataSource.getRepository(Card);
const program = (call: (mapper: Mapper) => unknown) => ({
  maps: (mapper: Mapper) => mapper.createMap(Card, CardDto),
  call,
});
const card = { digits: '4242' };

beforeAll(() => cards().insert({ id: 1, ...card }));

describe('a condition without a value', () => {
  it.each([
    ['id', { id: undefined }],
    // The oldest TypeORM writes invalid SQL for an alternative without a condition.
    ['label', [{ label: null as never, ...(isOldTypeOrm && card) }]],
    ['owner.id', { owner: { id: undefined } }],
  ])('is a hazard for %s', async (member, where) => {
    const expected = { code: 'UNDEFINED_CONDITION', member, when: 'call' } as const;
    await expectHazard(
      program((mapper) => projectTo(mapper, cards(), CardDto, { where })),
      { ...expected, result: [card] },
    );
    await expectHazard(
      program((mapper) => projectOne(mapper, cards(), CardDto, { where })),
      { ...expected, result: card },
    );
    await expectHazard(
      program((mapper) => projectAndCount(mapper, cards(), CardDto, { where })),
      { ...expected, result: [[card], 1] },
    );
  });

  it('is none for IsNull(), or without a where', async () => {
    await expectSafe(
      program((mapper) => projectTo(mapper, cards(), CardDto, { where: { label: IsNull() } })),
      [card],
    );
    await expectSafe(
      program((mapper) => projectTo(mapper, cards(), CardDto, { where: undefined })),
      [card],
    );
  });
});

describe("an expression among a builder's selections", () => {
  const selecting = (name: string) =>
    program((mapper) =>
      projectTo(mapper, cards().createQueryBuilder('card').select('card.id').addSelect("'****'", name), CardDto),
    );

  it.each(['card_digits', 'digits'])('is a hazard in place of a column that the DTO reads: %s', async (name) => {
    await expectHazard(selecting(name), { code: 'SELECTION_IGNORED', member: 'digits', when: 'call', result: [card] });
  });

  it('is none in place of another column', async () => {
    await expectSafe(selecting('card_label'), [card]);
  });
});
