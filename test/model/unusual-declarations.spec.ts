import 'reflect-metadata';
import { PartialType } from '@nestjs/mapped-types';
import { Field } from '@nestjs/graphql';
import { ApiProperty } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsOptional, IsString } from 'class-validator';
import { AutoMap, defineModel, recordOf } from 'nestjs-profile-mapper/core';
import { Column, Entity } from 'typeorm';
import { expectHazard, expectSafe, mapping } from '../hazards/support.js';
import { asEs2021, sent } from './support.js';

const pay = { kind: 'card', apiKey: 'sesame' };
const Order = defineModel('Order', { pay: Object });
const asCard = (value: new () => object) => ({
  discriminator: { property: 'kind', subTypes: [{ name: 'card', value }] },
});

class PayDto {
  @ApiProperty() kind!: string;
}
class CardDto extends PayDto {
  @ApiProperty() apiKey!: string;
}

describe("a base's discriminator beside @Type(() => Object)", () => {
  class OrderDto {
    @Type(() => Object, asCard(CardDto)) pay!: PayDto;
  }

  it('gives way to another type in a subclass', () => {
    class KindDto {
      @ApiProperty() kind!: string;
    }
    class PublicDto extends OrderDto {
      @AutoMap(() => KindDto) declare pay: KindDto;
    }
    expect(sent({ pay }, Order, PublicDto)).toEqual({ pay: { kind: 'card' } });
  });

  it('stays where a subclass only adds a decorator', () => {
    class LooseDto extends OrderDto {
      @IsOptional() declare pay: PayDto;
    }
    expect(sent({ pay }, Order, LooseDto)).toEqual({ pay });
  });
});

it("an entity among a discriminator's subtypes is a hazard", async () => {
  @Entity()
  class Card {
    @Column() kind!: string;
    @Column() apiKey!: string;
  }
  class OrderDto {
    @Type(() => Object, asCard(Card)) pay!: unknown;
  }
  const hazard = { code: 'ENTITY_IN_DTO', member: 'pay', when: 'start-up', result: { pay } } as const;
  await expectHazard(mapping({ pay }, Order, OrderDto), hazard);
});

it('a @Field that a mapped type loses is a hazard, also where its class has @AutoMap', async () => {
  const { Dto } = asEs2021(
    `class Base { @AutoMap() @IsString() kind!: string; @Field() note!: string }
     export class Dto extends PartialType(Base) {}`,
    { AutoMap, Field, IsString, PartialType },
  );
  const program = mapping({ kind: 'card', note: 'n' }, defineModel('Row', { kind: String, note: String }), Dto);
  await expectHazard(program, { code: 'LOST_MEMBER', member: 'note', when: 'start-up', result: { kind: 'card' } });
});

describe('a member of unknown type', () => {
  class OrderDto {
    @ApiProperty() pay!: PayDto | null;
  }
  const uncut = { code: 'UNCUT_OBJECT', member: 'pay', result: { pay } } as const;

  it('is a hazard over an object with free keys', async () => {
    const Row = defineModel('Row', { pay: recordOf(String) });
    await expectHazard(mapping({ pay }, Row, OrderDto), { ...uncut, when: 'start-up' });
  });

  it('is a hazard over an object whose toJSON gives members, and none where it gives text', async () => {
    const printing = (json: unknown) => {
      class Value {
        toJSON() {
          return json;
        }
      }
      return mapping({}, Order, OrderDto, (map) => map.forMember('pay', (m: any) => m.mapFrom(() => new Value())));
    };
    await expectHazard(printing(pay), { ...uncut, when: 'call' });
    await expectSafe(printing('19.90'), { pay: '19.90' });
  });
});
