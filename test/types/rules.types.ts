import { asNumber, AUTO, biMap, createMapper, IGNORE, OMIT, type Resolver } from 'nestjs-profile-mapper/core';
import { typeOf } from '../convert/type-of';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
class Address {
  city!: string;
  zip!: number;
}
class Tag {
  id!: number;
  name!: string;
}
class User {
  id!: number;
  name!: string;
  nick!: string | null;
  bio?: string;
  born!: Date;
  role!: Role;
  home!: Address;
  work!: Address | null;
  tags!: Tag[];
  tagIds!: number[];
  boss!: Promise<User>;
  settings!: any;
  counts!: Record<string, number>;
  greet(): string {
    return this.name;
  }
}
class TagDto {
  name!: string;
}
class UserDto {
  id!: number;
  name!: string;
  nick!: string | null;
  bio?: string;
  homeZip!: string;
  size!: 'small' | 'large';
  at!: Date;
  tag!: TagDto;
  tags!: TagDto[];
  place?: { city: string; zip: number | null };
}

const map = createMapper().createMap(User, UserDto);
const dates = createMapper().createMap(Date, String);
declare const ignore: () => never;

// Members are named by key or by selector.
map
  .forMember('name', (m) => m.ignore())
  .forMember(
    (d) => d.bio,
    (m) => m.mapFrom('name'),
  );
// @ts-expect-error no such member
map.forMember('nmae', (m) => m.ignore());
// @ts-expect-error no such member
map.forMember((d) => d.nmae, ignore);

// Paths
map.forMember('name', (m) => m.mapFrom('home.city'));
map.forMember('name', (m) => m.mapFrom('boss.boss.home.city'));
map.forMember('name', (m) => m.mapFrom('role'));
map.forMember('name', (m) => m.mapFrom('settings.any.thing'));
map.forMember('id', (m) => m.mapFrom('counts.anything'));
map.forMember('id', (m) => m.mapFrom('tags.length'));
map.forMember('bio', (m) => m.mapFrom('tags.0.name'));
map.forMember('nick', (m) => m.mapFrom('work.city'));
// @ts-expect-error no such path
map.forMember('name', (m) => m.mapFrom('home.ciyt'));
// @ts-expect-error a method is no value
map.forMember('name', (m) => m.mapFrom('greet'));
// @ts-expect-error a path does not spread over a list
map.forMember('name', (m) => m.mapFrom('tags.name'));
// @ts-expect-error a number is no string
map.forMember('name', (m) => m.mapFrom('home.zip'));
// @ts-expect-error the path may meet null
map.forMember('name', (m) => m.mapFrom('work.city'));

// Functions and resolvers
declare const resolver: Resolver<User, Promise<string>>;
map.forMember('name', (m) => m.mapFrom(resolver));
map.forMember('name', (m) => m.mapFrom(async (user) => user.name));
map.forMember('name', (m) => m.mapFrom((user) => (user.id > 0 ? user.name : OMIT)));
map.forMember('size', (m) => m.mapFrom((user) => (user.id > 0 ? 'small' : 'large')));
map.forMember('id', (m) => m.mapFromList((user, list, index) => user.id + list.length + index));
map.forMember('name', (m) =>
  m.mapFrom(['id', 'work.city'], (id, city) => {
    typeOf([id, city] as const).is<readonly [number, string | null]>();
    return city ?? '';
  }),
);
// @ts-expect-error the resolver gives a string
map.forMember('id', (m) => m.mapFrom(resolver));
// @ts-expect-error the promise holds a number
map.forMember('name', (m) => m.mapFrom(async (user) => user.id));
// @ts-expect-error not one of the literals
map.forMember('size', (m) => m.fromValue('medium'));
// @ts-expect-error one of the paths is wrong
map.forMember('name', (m) => m.mapFrom(['id', 'nmae'], () => ''));
// @ts-expect-error a function that returns nothing is a mistake
map.forMember('name', (m) => m.mapFrom((user): void => void user.greet()));
// @ts-expect-error a function is no value
map.forMember('tags', (m) => m.mapFrom((user) => () => user.tags));

// The type flows along the chain, from the conventional source if none is named.
map.forMember('homeZip', (m) => m.transform((zip) => zip.toFixed()));
map.forMember('id', (m) =>
  m
    .mapFrom('name')
    .convertUsing(asNumber)
    .transform((n) => n + 1),
);
map.forMember('size', (m) => m.mapFrom('role').convertUsing(biMap({ admin: 'large', guest: 'small' })));
map.forMember('nick', (m) => m.transform((nick) => nick.trim()));
map.forMember('name', (m) =>
  m
    .mapFrom('nick')
    .nullSubstitution('')
    .transform((nick) => nick.trim()),
);
map.forMember('name', (m) => m.mapFrom('bio').defaultValue(''));
map.forMember('at', (m) =>
  m
    .mapFrom('born')
    .clone()
    .preCondition((user) => user.id > 0),
);
map.forMember('id', (m) => m.condition((_user, _context, _dto, id) => id > 0));
// @ts-expect-error null passes the transform by
map.forMember('name', (m) => m.mapFrom('nick').transform((nick) => nick.trim()));
// @ts-expect-error defaultValue leaves null
map.forMember('name', (m) => m.mapFrom('nick').defaultValue(''));
// @ts-expect-error the substitute is of another type
map.forMember('name', (m) => m.mapFrom('nick').nullSubstitution(0));
// @ts-expect-error the converter takes a string
map.forMember('id', (m) => m.convertUsing({ convert: (text: string) => text.length }));
// @ts-expect-error a Date is no number
map.forMember('id', (m) => m.mapFrom('born'));
// @ts-expect-error nothing follows ignore()
map.forMember('id', (m) => m.ignore().fromValue(1));

// @ts-expect-error a rule spells out the conversion that convention makes by itself
map.forMember('homeZip', (m) => m.preCondition((user) => user.id > 0));

// Models are mapped into models.
map.forMember('tag', (m) => m.mapFrom((user) => user.tags[0]));
map.forMember('tags', (m) => m.mapFrom((user) => new Set(user.tags)));
map.forMember('tags', (m) => m.mapWith(TagDto, 'tags').mergeBy('name'));
map.forMember('tags', (m) => m.fromValue([]));
map.forMember('tag', (m) => m.mapFrom('id').load(async (ids) => new Map(ids.map((id) => [id + 0, new Tag()]))));
map.forMember('tags', (m) => m.mapFrom('tagIds').load((ids) => new Map(ids.map((id) => [id, new Tag()]))));
// @ts-expect-error a list is not one object
map.forMember('tag', (m) => m.mapFrom('tags'));
// @ts-expect-error numbers are no objects
map.forMember('tags', (m) => m.mapFrom('tagIds'));
// @ts-expect-error an object is no string
map.forMember('name', (m) => m.mapFrom('home'));
// @ts-expect-error an Address is no TagDto
map.forMember('tag', (m) => m.mapWith(Address, 'home'));
// @ts-expect-error the children have no such key
map.forMember('tags', (m) => m.mergeBy('id'));
// @ts-expect-error the keys are numbers
map.forMember('tag', (m) => m.mapFrom('id').load((ids: string[]) => new Map(ids.map((id) => [id, new Tag()]))));

// forPath
map
  .forPath(
    (d) => d.place.city,
    (m) => m.mapFrom('home.city'),
  )
  .forPath('place.zip', (m) => m.mapFrom('work.zip'));
// @ts-expect-error the path may meet null
map.forPath('place.city', (m) => m.mapFrom('work.city'));
// @ts-expect-error no such member
map.forPath('place.town', (m) => m.ignore());

// forEveryMember
class Brief {
  id!: number;
  name!: string;
  bio?: string;
  describe(): string {
    return this.name;
  }
}
const brief = createMapper().createMap(User, Brief);
brief.forEveryMember({ id: AUTO, name: 'home.city', bio: IGNORE });
brief.forEveryMember({ id: (user) => user.id, name: async (user) => user.name, bio: 'bio' });
// @ts-expect-error an optional member is missing
brief.forEveryMember({ id: AUTO, name: AUTO });
// @ts-expect-error no such member
brief.forEveryMember({ id: AUTO, name: AUTO, bio: AUTO, age: AUTO });
// @ts-expect-error no such path
brief.forEveryMember({ id: AUTO, name: 'home.ciyt', bio: AUTO });
// @ts-expect-error the path gives a string
brief.forEveryMember({ id: 'name', name: AUTO, bio: AUTO });
// @ts-expect-error the function gives a string
brief.forEveryMember({ id: (user) => user.name, name: AUTO, bio: AUTO });

// Rules of the whole map
brief
  .withContext<{ locale: string }>()
  .forMember('name', (m) => m.mapFrom((user, { locale }, dto) => user.born.toLocaleString(locale) + dto.id))
  .afterMap((user, dto, context) => (dto.bio = user.name + context.locale))
  .typeConverter(Date, String, (date, { locale }) => date.toLocaleString(locale))
  .transformValues(String, (text) => text.trim())
  .constructUsing(async () => new Brief())
  .forOtherMembers((m) => m.ignore())
  .ignoreSource('born')
  .reverseMap()
  .forMember('nick', (m) => m.mapFrom((dto, { locale }) => dto.name + locale));
// @ts-expect-error the context has no type yet
brief.forMember('name', (m) => m.mapFrom((_, context) => String(context.locale)));
// @ts-expect-error no such source member
brief.ignoreSource('age');
// @ts-expect-error not a destination
brief.constructUsing(() => new Tag());
// @ts-expect-error not a destination
brief.transformResult(() => undefined);
// @ts-expect-error the converter must give a string
brief.typeConverter(Date, String, (date) => date.getTime());
// @ts-expect-error the transform must keep the type
brief.transformValues(String, (text) => text.length);
// @ts-expect-error the converter must give a string
dates.convertUsing((date) => date.getTime());

// Subtypes
class Admin extends User {
  level!: number;
}
class AdminBrief extends Brief {
  level!: number;
}
brief.include(Admin, AdminBrief, (user) => user.role === Role.Admin);
createMapper().createMap(Admin, AdminBrief).includeBase(User, Brief);
// @ts-expect-error a TagDto is no Brief, which is what callers are told that they get
brief.include(Admin, TagDto);
