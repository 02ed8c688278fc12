// DTOs that have only the decorators of other libraries.
import { answers, json, moduleOf, profileOf, start } from './support.js';
import assert from 'node:assert/strict';
import { Body, Controller, Post, ValidationPipe, type Type as Class } from '@nestjs/common';
import { ApiProperty, IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { Expose, Type } from 'class-transformer';
import { IsEmail, IsInt } from 'class-validator';
import { AutoMap, classValidator, MapperModule, MapPipe } from 'nestjs-profile-mapper';

class Team {
  @AutoMap() name = 'Analysts';
  @AutoMap() budget = 100;
}
class Account {
  @AutoMap(() => String) id = '7';
  @AutoMap() login = 'ada';
  @AutoMap() email = 'ada@example.com';
  @AutoMap() token = 'secret';
  @AutoMap(() => Team) team = new Team();
}

async function mapTo(destination: Class) {
  const mapper = await start(profileOf([Account, destination]));
  return json(mapper.map(new Account(), Account, destination));
}

class TeamDto {
  @ApiProperty() name!: string;
}
class SwaggerDto {
  @ApiProperty({ type: Number }) id!: number;
  @ApiProperty() login!: string;
  @ApiProperty({ type: () => TeamDto }) team!: TeamDto;
}
class ValidatedDto {
  @IsInt() id!: number;
  @IsEmail() email!: string;
}

it("maps a DTO that has only Swagger's decorators", async () => {
  assert.deepEqual(await mapTo(SwaggerDto), { id: 7, login: 'ada', team: { name: 'Analysts' } });
});

it("maps a DTO that has only class-validator's decorators", async () => {
  assert.deepEqual(await mapTo(ValidatedDto), { id: 7, email: 'ada@example.com' });
});

it("maps a DTO that has only class-transformer's decorators", async () => {
  class ExposedDto {
    @Expose({ name: 'login' }) handle!: string;
    @Type(() => TeamDto) team!: TeamDto;
  }
  assert.deepEqual(await mapTo(ExposedDto), { handle: 'ada', team: { name: 'Analysts' } });
});

it("maps Nest's mapped types, without the members that they leave out", async () => {
  class Picked extends PickType(SwaggerDto, ['id']) {}
  class Omitted extends OmitType(SwaggerDto, ['id', 'team']) {}
  class Joined extends IntersectionType(Omitted, PartialType(ValidatedDto)) {}
  assert.deepEqual(await mapTo(Picked), { id: 7 });
  assert.deepEqual(await mapTo(Omitted), { login: 'ada' });
  assert.deepEqual(await mapTo(Joined), { id: 7, login: 'ada', email: 'ada@example.com' });
});

it('checks results with class-validator', async () => {
  const mapper = await start(profileOf([Account, ValidatedDto]));
  const validate = classValidator();
  const map = (email: string) => mapper.map({ ...new Account(), email }, Account, ValidatedDto, { validate });
  assert.equal(map('a@example.com').email, 'a@example.com');
  assert.throws(() => map('a'), { code: 'VALIDATION_FAILED' });
});

it("has ValidationPipe check a body as MapPipe's source", async () => {
  class Contact {
    @AutoMap() email!: string;
  }
  @Controller()
  class ContactsController {
    @Post()
    create(@Body(MapPipe(ValidatedDto, Contact)) contact: Contact) {
      return contact;
    }
  }
  const providers = [profileOf([ValidatedDto, Contact])];
  const root = moduleOf({ imports: [MapperModule.forRoot()], controllers: [ContactsController], providers });
  const post = (email: string): [string, object] => ['/', { id: 1, email }];
  const [good, bad] = await answers(root, [post('a@example.com'), post('a')], [new ValidationPipe()]);
  assert.deepEqual(good, [201, { email: 'a@example.com' }]);
  assert.deepEqual([bad[0], bad[1].message], [400, ['email must be an email']]);
});
