// class-transformer keeps its records in a private module, which each toolchain loads in a way of its own.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import * as classTransformer from 'class-transformer';
import { AutoMap, classes, createMapper, type MapperOptions } from 'nestjs-profile-mapper/core';

class Account {
  @AutoMap() login = 'ada';
  @AutoMap() @classTransformer.Exclude() token = 'secret';
}
class SessionDto {
  @AutoMap() login!: string;
  @AutoMap() token?: string;
}

function send(options?: MapperOptions) {
  const mapper = createMapper(options);
  mapper.createMap(Account, SessionDto).check('none');
  mapper.validate();
  return JSON.stringify(mapper.map(new Account(), Account, SessionDto));
}

it('honours @Exclude(), or says at start-up that it cannot', () => {
  if (process.env.CLASS_TRANSFORMER === 'hidden') assert.throws(send, /INVALID_OPTION.*hides class-transformer/);
  else assert.equal(send(), '{"login":"ada"}');
});

it('honours @Exclude() when it is given class-transformer', () => {
  assert.equal(send({ strategy: classes({ classTransformer }) }), '{"login":"ada"}');
});
