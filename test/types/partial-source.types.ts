import { createMapper } from 'nestjs-profile-mapper/core';
import type { DeepPartial } from 'typeorm';
import { typeOf } from '../convert/type-of';

class Post {
  id!: number;
  title!: string;
  user!: User;
}
class User {
  id!: number;
  name!: string;
  joined!: Date;
  posts!: Post[];
  boss!: User | null;
  tags!: Set<string>;
  latest!: Promise<Post>;
  settings!: Record<string, unknown>;
  greet(): void {}
}
class Dto {
  id!: number;
}
const mapper = createMapper();
declare const partial: Partial<User>;
declare const deep: DeepPartial<User>;
declare const row: Pick<User, 'id' | 'name'>;
declare const found: { id: number; posts: { id: number }[] } | null;

// Some of the members will do.
typeOf(mapper.map(partial, User, Dto)).is<Dto>();
typeOf(mapper.map(deep, User, Dto)).is<Dto>();
typeOf(mapper.map(row, User, Dto)).is<Dto>();
typeOf(mapper.map({ id: 1 }, User, Dto)).is<Dto>();
typeOf(mapper.map(found, User, Dto)).is<Dto | null>();
typeOf(mapper.mapArray([deep], User, Dto)).is<Dto[]>();
typeOf(mapper.mapAsync(deep, User, Dto)).is<Promise<Dto>>();
typeOf(mapper.toFunction(User, Dto)(deep)).is<Dto>();
typeOf(mapper.mapInto(deep, new Dto(), User, Dto)).is<Dto>();
export const mapSubtype = <T extends User>(user: T) => mapper.map(user, User, Dto);

// @ts-expect-error another entity that shares a member
mapper.map(new Post(), User, Dto);
// @ts-expect-error another entity that shares a member
mapper.mapInto(new Post(), new Dto(), User, Dto);
// @ts-expect-error a list
mapper.map([partial], User, Dto);
// @ts-expect-error a member of a wrong type
mapper.map({ id: 'x' }, User, Dto);
// @ts-expect-error a promise
mapper.map(Promise.resolve(partial), User, Dto);
// @ts-expect-error text
mapper.map('x', User, Dto);
