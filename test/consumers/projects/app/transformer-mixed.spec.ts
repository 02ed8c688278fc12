// Each toolchain loads class-transformer in a way of its own, and both packages must see one set of records.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import * as ours from 'nestjs-profile-mapper/class-transformer';
import * as real from 'class-transformer';

class Account {
  login = 'ada';
  @ours.Exclude() password: string = 'secret';
  @real.Exclude() token: string = 'secret';
}

const sent = (account: object) => [ours, real].map((from) => JSON.stringify(from.instanceToPlain(account)));

it('honours the @Exclude() of either package under either, also one that comes late', () => {
  const account = Object.assign(new Account(), { pin: 1234 });
  assert.deepEqual(sent(account), Array(2).fill('{"login":"ada","pin":1234}'));
  real.Exclude()(Account.prototype, 'pin');
  assert.deepEqual(sent(account), Array(2).fill('{"login":"ada"}'));
});
