// Runs with class-transformer installed and without it.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { ClassSerializerInterceptor, Controller, Get, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import * as transformerPackage from 'nestjs-profile-mapper/class-transformer';
import { Exclude, Expose, plainToInstance, Type } from 'nestjs-profile-mapper/class-transformer';
import { createMapper } from 'nestjs-profile-mapper/core';
import { answers, json, moduleOf } from './support.js';

class Account {
  @Expose() login: string = 'ada';
  @Exclude() token: string = 'secret';
  @Type(() => Date) since?: Date;
}

it('makes instances', () => {
  const account = plainToInstance(Account, { token: 'given', since: 0 });
  assert.deepEqual([account.token, account.since?.getTime()], ['secret', 0]);
});

it("serves Nest's serializer", async () => {
  @Controller()
  @UseInterceptors(new ClassSerializerInterceptor(new Reflector(), { transformerPackage }))
  class AccountsController {
    @Get() one() {
      return new Account();
    }
  }
  const [answer] = await answers(moduleOf({ controllers: [AccountsController] }), [['/']]);
  assert.deepEqual(json(answer), [200, { login: 'ada' }]);
});

it('has an @Exclude() that the mapper honours', () => {
  class SessionDto {
    @Expose() login!: string;
    @Expose() token?: string;
  }
  const mapper = createMapper();
  mapper.createMap(Account, SessionDto).check('none');
  assert.equal(JSON.stringify(mapper.map(new Account(), Account, SessionDto)), '{"login":"ada"}');
});
