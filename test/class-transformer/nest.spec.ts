import 'reflect-metadata';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Post,
  SerializeOptions,
  ValidationPipe,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import * as real from 'class-transformer';
import { IsDate, IsInt, IsString, ValidateNested } from 'class-validator';
import { createMapper, MapResponse } from 'nestjs-profile-mapper';
import * as ours from 'nestjs-profile-mapper/class-transformer';
import { serve } from '../nest/serve.js';

class User {
  @ours.Expose() id: number = 1;
  @ours.Exclude() password: string = 'secret';
  @real.Exclude() token: string = 'secret';
  @ours.Expose({ groups: ['admin'] }) role: string = 'owner';
}
class PublicUser extends OmitType(User, ['id']) {}
class UserDto {
  @ours.Expose() @ours.Transform(({ value }) => value + 10) id!: number;
}

class LineDto {
  @IsInt() @ours.Type(() => Number) quantity!: number;
}
class OrderDto {
  @IsString() @ours.Transform(({ value }) => value?.trim()) note!: string;
  @ValidateNested({ each: true }) @ours.Type(() => LineDto) lines!: LineDto[];
}
class DatedDto {
  @IsDate() @real.Type(() => Date) at!: Date;
  @IsString() other!: string;
}
class UpdateDto extends IntersectionType(PartialType(OrderDto), PickType(DatedDto, ['at'])) {}

@Controller()
class ShopController {
  @Get('users') users() {
    return [new User(), { nested: new PublicUser() }];
  }
  @Get('admin') @SerializeOptions({ type: User, groups: ['admin'] }) admin() {
    return { id: 2, password: 'secret', token: 'secret', role: 'owner' };
  }
  @Get('mapped') @MapResponse(User, UserDto) mapped() {
    return new User();
  }
  @Post() update(@Body() { note, lines, at }: UpdateDto) {
    return { note, lines, classes: [lines?.[0], at].map((value) => value?.constructor.name) };
  }
}

describe.each([
  ['/class-transformer', ours],
  ['class-transformer', real],
])('an app with the decorators of both packages, served by %s', (_name, transformerPackage) => {
  const start = () =>
    serve([ShopController], {
      maps: (profile) => profile.createMap(User, UserDto),
      options: { runTransforms: true },
      before: (app) =>
        app
          .useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }))
          .useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true, transformerPackage })),
    });

  it('sends nothing that either excludes, and runs a transform once', async () => {
    const { http } = await start();
    await http.get('/users').expect([{ id: 1 }, { nested: {} }]);
    await http.get('/admin').expect({ id: 2, role: 'owner' });
    await http.get('/mapped').expect({ id: 11 });
  });

  it('converts and validates a body of a mapped type', async () => {
    const { http } = await start();
    const post = (quantity: string) =>
      http.post('/').send({ note: ' a ', at: '2025-01-02', lines: [{ quantity, more: 1 }] });
    await post('2').expect(201, { note: 'a', lines: [{ quantity: 2 }], classes: ['LineDto', 'Date'] });
    expect((await post('two').expect(400)).body.message).toEqual(['lines.0.quantity must be an integer number']);
  });
});

it('answers a body that is nested too deep with 400', async () => {
  const { http } = await serve([ShopController], {
    maps: (profile) => profile.createMap(User, UserDto),
    options: { runTransforms: true },
    before: (app) => app.useGlobalPipes(new ValidationPipe({ transformerPackage: ours })),
  });
  const lines = JSON.parse('['.repeat(600) + ']'.repeat(600));
  expect((await http.post('/').send({ lines }).expect(400)).body.message).toContain('more than 512 levels');
});

it('has decorators that the mapper reads', () => {
  const dto = createMapper({ runTransforms: true }).parse({ note: 'a', lines: [{ quantity: 2, more: 1 }] }, OrderDto);
  expect(dto.lines).toStrictEqual([Object.assign(new LineDto(), { quantity: 2 })]);
});
