import {
  AutoMap,
  biMap,
  defineModel,
  mapOf,
  nullable,
  OMIT,
  optional,
  recordOf,
  setOf,
  type MapBuilder,
  type Mapper,
  type MemberBuilder,
} from 'nestjs-profile-mapper/core';
import { describeBothWays, problemsOf } from '../support';

class Owner {
  @AutoMap() name: string = 'ada';
}
class Item {
  @AutoMap() id: number = 7;
  @AutoMap() text: string = 'text';
  @AutoMap(() => nullable(String)) empty: string | null = null;
  @AutoMap(() => optional(String)) absent?: string;
  @AutoMap(() => Owner) owner = new Owner();
}
class ItemDto {
  @AutoMap() id!: number;
  @AutoMap(() => nullable(String)) text?: string | null;
}
class SubItem extends Item {}
class SubItemDto extends ItemDto {}

type Rules = MapBuilder<Item, ItemDto, string>;
type Member = MemberBuilder<Item, ItemDto, string, string | null | undefined, string>;
/** Gives a callback's result at once, or as a promise. */
type Give = <T>(value: T) => T | Promise<T>;
type Case = [name: string, configure: (map: Rules, give: Give) => unknown, text: string | null | undefined];

const member = (name: string, rule: (m: Member, give: Give) => any, text: Case[2]): Case => [
  name,
  (map, give) => map.forMember('text', (m) => rule(m, give)),
  text,
];
const never = () => {
  throw new Error('It should not have run.');
};

const CASES: Case[] = [
  member('mapFrom(path)', (m) => m.mapFrom('owner.name'), 'ada'),
  member('mapFrom(function)', (m, give) => m.mapFrom((s, context, d) => give(`${s.text}${context}${d.id}`)), 'text!7'),
  member(
    'mapFrom(resolver)',
    (m, give) => {
      const resolver = {
        prefix: '>',
        resolve(s: Item, context: string) {
          return give(this.prefix + s.text + context);
        },
      };
      return m.mapFrom(resolver);
    },
    '>text!',
  ),
  member('mapFrom(paths)', (m, give) => m.mapFrom(['id', 'owner.name'], (id, name) => give(name + id)), 'ada7'),
  member(
    'mapFromList',
    (m, give) => m.mapFromList((s, list, i, context) => give(`${list[i] === s}${context}`)),
    'true!',
  ),
  member('fromValue', (m) => m.fromValue('constant'), 'constant'),
  member('fromValue(null)', (m) => m.fromValue(null), null),
  member('ignore', (m) => m.ignore(), undefined),
  member('OMIT', (m, give) => m.mapFrom(() => give(OMIT)).transform(never), undefined),
  member('OMIT from a transform', (m, give) => m.transform(() => give(OMIT)).defaultValue('x'), undefined),
  member('a true preCondition', (m, give) => m.preCondition((_, context) => give(context === '!')), 'text'),
  member('a false preCondition', (m, give) => m.mapFrom(never).preCondition(() => give(false)), undefined),
  member('a true condition', (m, give) => m.condition((_s, _c, _d, value) => give(value === 'text')), 'text'),
  member('a false condition', (m, give) => m.condition(() => give(false)).transform(never), undefined),
  member(
    'steps in the order written',
    (m, give) =>
      m
        .transform((text, context) => give(text + context))
        .convertUsing({ convert: (text: string) => give(`(${text})`) })
        .clone()
        .transform((text) => `${text}.`),
    '(text!).',
  ),
  member('a two-way map', (m) => m.mapFrom((): 7 => 7).convertUsing(biMap({ seven: 7 }).inverse()), 'seven'),
  member(
    'null past the steps',
    (m) => m.mapFrom('empty').transform(never).convertUsing({ convert: never }).load(never),
    null,
  ),
  member('undefined past the steps', (m) => m.mapFrom('absent').transform(never).load(never), undefined),
  member(
    'nullSubstitution for null',
    (m) =>
      m
        .mapFrom('empty')
        .nullSubstitution('x')
        .transform((x) => x + x),
    'xx',
  ),
  member('nullSubstitution for undefined', (m) => m.mapFrom('absent').nullSubstitution('x'), 'x'),
  member("nullSubstitution not for ''", (m) => m.fromValue('').nullSubstitution('x'), ''),
  member('defaultValue for undefined', (m) => m.mapFrom('absent').defaultValue('x'), 'x'),
  member('defaultValue not for null', (m) => m.mapFrom('empty').defaultValue('x'), null),
  member(
    'load',
    (m, give) => m.mapFrom('id').load((ids, context) => give(new Map(ids.map((id) => [id, id + context])))),
    '7!',
  ),
  ['forEveryMember', (map, give) => map.forEveryMember({ id: 'id', text: (s) => give(s.owner.name) }), 'ada'],
  [
    'forOtherMembers',
    (map) => map.forMember('id', (m) => m.mapFrom('id')).forOtherMembers((m) => m.ignore()),
    undefined,
  ],
  [
    'beforeMap',
    (map, give) =>
      map
        .beforeMap((_s, d) => give((d.text = 'before')))
        .forMember('text', (m) => m.mapFrom((_s, _c, d) => `${d.text}+`)),
    'before+',
  ],
  ['afterMap', (map, give) => map.afterMap((_s, d, context) => give((d.text += context))), 'text!'],
  [
    'transformResult',
    (map, give) => map.transformResult((_s, d, context) => give(Object.assign(d, { text: context }))),
    '!',
  ],
  ['transformValues', (map, give) => map.transformValues(String, (text, context) => give(text + context)), 'text!'],
  [
    'typeConverter',
    (map, give) =>
      map.typeConverter(Number, String, (n) => give(`#${n}`)).forMember('text', (m) => m.mapFrom('id') as any),
    '#7',
  ],
];

const Holder = defineModel('Holder', {
  one: Item,
  list: [Item],
  set: setOf(Item),
  map: mapOf(Item),
  record: recordOf([Item]),
  sub: Item,
});
const HolderDto = defineModel('HolderDto', {
  one: ItemDto,
  list: [ItemDto],
  set: setOf(ItemDto),
  map: mapOf(ItemDto),
  record: recordOf([ItemDto]),
  sub: ItemDto,
});
const holding = <T>(make: () => T, sub: T) => ({
  one: make(),
  list: [make(), make()],
  set: new Set([make()]),
  map: new Map([['k', make()]]),
  record: { k: [make()] },
  sub,
});
const options = { context: '!' };

describeBothWays('every rule, in every place and call', (newMapper) => {
  describe.each(CASES)('%s', (_, configure, text) => {
    const dto = () => Object.assign(new ItemDto(), { id: 7, text });
    const subDto = Object.assign(new SubItemDto(), { id: 7, text });
    const [holder, holderDto] = [holding(() => new Item(), new SubItem()), holding(dto, subDto)];

    function configured(give: Give): Mapper {
      const mapper = newMapper();
      mapper.createMap(Holder, HolderDto);
      mapper.createMap(SubItem, SubItemDto).includeBase(Item, ItemDto);
      configure(mapper.createMap(Item, ItemDto).withContext<string>().include(SubItem, SubItemDto), give);
      expect(problemsOf(mapper)).toEqual([]);
      return mapper;
    }

    it('at once', () => {
      const mapper = configured((value) => value);
      expect(mapper.map(new Item(), Item, ItemDto, options)).toStrictEqual(dto());
      expect(mapper.map(new SubItem(), SubItem, SubItemDto, options)).toStrictEqual(subDto);
      expect(mapper.mapArray([new Item(), new SubItem()], Item, ItemDto, options)).toStrictEqual([dto(), subDto]);
      expect(mapper.map(holder, Holder, HolderDto, options)).toStrictEqual(holderDto);
      expect(mapper.toFunction(Holder, HolderDto, options)(holder)).toStrictEqual(holderDto);
      expect(mapper.tryMap(holder, Holder, HolderDto, options)).toStrictEqual({ ok: true, value: holderDto });
      expect(mapper.trace(holder, Holder, HolderDto, options).value).toStrictEqual(holderDto);
      expect(mapper.mapInto(new Item(), new ItemDto(), Item, ItemDto, options)).toStrictEqual(dto());
      const target = holding(() => new ItemDto(), new SubItemDto());
      expect(mapper.mapInto(holder, target, Holder, HolderDto, options)).toStrictEqual(holderDto);
    });

    it('async', async () => {
      const mapper = configured((value) => new Promise((resolve) => setImmediate(() => resolve(value))));
      expect(await mapper.mapAsync(new SubItem(), SubItem, SubItemDto, options)).toStrictEqual(subDto);
      expect(await mapper.mapArrayAsync([holder, holder], Holder, HolderDto, options)).toStrictEqual([
        holderDto,
        holderDto,
      ]);
      const target = holding(() => new ItemDto(), new SubItemDto());
      expect(await mapper.mapIntoAsync(holder, target, Holder, HolderDto, options)).toStrictEqual(holderDto);
      const streamed = [];
      for await (const result of mapper.mapStream([holder], Holder, HolderDto, options)) streamed.push(result);
      expect(streamed).toStrictEqual([holderDto]);
    });
  });
});
