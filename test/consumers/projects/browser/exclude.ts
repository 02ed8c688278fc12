import { Exclude } from 'class-transformer';
import { AutoMap, createMapper } from 'nestjs-profile-mapper/core';
import { pick } from 'nestjs-profile-mapper/plain';

class Account {
  @AutoMap() login = 'ada';
  @AutoMap() @Exclude() token?: string;
}

const mapper = createMapper();
mapper.createMap(Account, Account).check('none');
const copy = mapper.map({ login: 'ada', token: 'secret' }, Account, Account);

export const results = pick(copy, { login: true, token: true });
