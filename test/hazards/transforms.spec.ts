import { Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import { IsString } from 'class-validator';
import { AutoMap } from 'nestjs-profile-mapper/core';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { expectHazard, expectSafe, mapping, watched } from './support.js';

const star = ({ value }: { value: string }) => `*${value}`;
const options = { runTransforms: true };
const hazard = { code: 'TRANSFORM_NOT_RUN', member: 'digits', when: 'start-up', result: { digits: '12' } } as const;
const card = { id: 1, digits: '12' };

@Entity()
class Card {
  @PrimaryColumn() id!: number;
  @Column() digits!: string;
}
class CardDto {
  @Expose() digits!: string;
}

describe.each([[{}], [{ toPlainOnly: true }], [{ toClassOnly: true }]])(
  'a @Transform on the DTO with %j',
  (direction) => {
    class MaskedDto {
      @Expose() @Transform(star, direction) digits!: string;
    }

    it('is a hazard', () => expectHazard(mapping(card, Card, MaskedDto), hazard));

    it('is run by runTransforms', () => expectSafe({ ...mapping(card, Card, MaskedDto), options }, { digits: '*12' }));

    it('is not run again by a serializer, which still runs it for other objects', () => {
      const { mapper } = watched(options);
      mapper.createMap(Card, MaskedDto);
      expect(instanceToPlain(mapper.map(card, Card, MaskedDto))).toEqual({ digits: '*12' });
      const own = instanceToPlain(plainToInstance(MaskedDto, { digits: '12' }));
      expect(own).toEqual({ digits: Object.keys(direction).length > 0 ? '*12' : '**12' });
    });

    it('is run once on what a function gives, be that plain data, a new DTO or a mapped one', () => {
      class WalletDto {
        @Expose() @Type(() => MaskedDto) cards!: MaskedDto[];
      }
      const { mapper } = watched(options);
      mapper.createMap(Card, MaskedDto);
      const cards = () => [
        { digits: '1' },
        Object.assign(new MaskedDto(), { digits: '2' }),
        mapper.map(card, Card, MaskedDto),
      ];
      mapper.createMap(Card, WalletDto).forMember('cards', (m) => m.mapFrom(cards));
      const digits = instanceToPlain(mapper.map(card, Card, WalletDto)).cards.map((one: CardDto) => one.digits);
      expect(digits).toEqual(['*1', '*2', '*12']);
    });

    it('gives way to a rule', async () => {
      const rule = (map: any) => map.forMember('digits', (m: any) => m.transform((digits: string) => `#${digits}`));
      await expectSafe(mapping(card, Card, MaskedDto, rule), { digits: '#12' });
      await expectSafe({ ...mapping(card, Card, MaskedDto, rule), options }, { digits: '#12' });
    });
  },
);

describe('a @Transform on the source', () => {
  @Entity()
  class MaskedCard {
    @PrimaryColumn() id!: number;
    @Column() @Transform(star) digits!: string;
  }

  it('is a hazard, and is run by runTransforms', async () => {
    await expectHazard(mapping(card, MaskedCard, CardDto), hazard);
    await expectSafe({ ...mapping(card, MaskedCard, CardDto), options }, { digits: '*12' });
  });

  it('stays a hazard where a path leads through it', async () => {
    class Wallet {
      @AutoMap() @Transform(() => 'hidden') card!: Card;
    }
    const program = mapping({ card }, Wallet, CardDto, (map) =>
      map.forMember('digits', (m: any) => m.mapFrom('card.digits')),
    );
    await expectHazard({ ...program, options }, hazard);
  });

  it('is left alone on a request, where ValidationPipe has run it', async () => {
    class NewCard {
      @IsString() @Transform(star) digits!: string;
    }
    for (const destination of [MaskedCard, CardDto]) {
      await expectSafe({ ...mapping({ digits: '12' }, NewCard, destination), options }, { digits: '12' });
    }
  });
});

describe('under runTransforms', () => {
  it('a @Transform can work a member out from the whole source', async () => {
    class LabelDto {
      @Expose() @Transform(({ obj }) => `${obj.id}:${obj.digits}`) label!: string;
    }
    await expectSafe({ ...mapping(card, Card, LabelDto), options }, { label: '1:12' });
  });

  it("a @Transform's groups decide whether it runs, and a member that is absent stays so", () => {
    class GuestDto {
      @Expose() @Transform(star, { groups: ['guest'] }) digits!: string;
    }
    const { mapper } = watched(options);
    mapper.createMap(Card, GuestDto);
    const guest = { groups: ['guest'] };
    expect([mapper.map(card, Card, GuestDto), mapper.map(card, Card, GuestDto, guest)]).toEqual([
      { digits: '12' },
      { digits: '*12' },
    ]);
    expect(mapper.map(new Card(), Card, GuestDto, guest)).toEqual({});
  });

  it('parse runs those that are for input', () => {
    class Input {
      @IsString() @Transform(star) @Transform(star, { toPlainOnly: true }) digits!: string;
    }
    expect(watched(options).mapper.parse({ digits: '12' }, Input)).toEqual({ digits: '*12' });
    expect(() => watched({ strict: true }).mapper.parse({ digits: '12' }, Input)).toThrow(/TRANSFORM_NOT_RUN/);
  });
});
