import { same, type Kit } from './both.js';

function pets({ model, createMap, mapper }: Kit) {
  const Pet = model('Pet', { name: String, chip: String });
  const PetDto = model('PetDto', { name: String });
  createMap(mapper, Pet, PetDto);
  return { Pet, PetDto };
}
const rex = { name: 'Rex', chip: 'secret' };

/** Maps each source by a mapping whose one rule is for `x`. */
function mapX(k: Kit, functions: [any, any?], sources: object[], types: [unknown, unknown] = [String, String]) {
  const [A, B] = [k.model('A', { x: types[0] }), k.model('B', { x: types[1] }, { x: 'default' })];
  k.createMap(
    k.mapper,
    A,
    B,
    k.forMember((d) => d.x, ...functions),
  );
  return sources.map((source) => k.mapper.map(source, A, B, { extraArgs: () => ({ rate: 2 }) }).x);
}

describe('convention', () => {
  same(
    'copies declared members alone, unconverted, and writes undefined over a default',
    (k) => {
      const A = k.model('A', { id: String, at: Date, role: String, note: String });
      const B = k.model('B', { id: Number, at: String, role: String, note: String, extra: String }, { role: 'user' });
      k.createMap(k.mapper, A, B);
      return k.mapper.map({ id: '7', at: new Date(0), note: null, extra: 'undeclared' }, A, B);
    },
    { id: '7', at: new Date(0), role: undefined, note: null },
  );

  same(
    'maps nested objects and lists by the value, whatever was declared',
    (k) => {
      const { Pet, PetDto } = pets(k);
      const [A, B] = [k.model('A', { one: Pet, many: [Pet] }), k.model('B', { one: PetDto, many: [PetDto] })];
      k.createMap(k.mapper, A, B);
      return k.mapper.mapArray(
        [
          { one: [rex], many: rex },
          { one: 5, many: [1, 2] },
          { one: new Date(0), many: 'id' },
        ],
        A,
        B,
      );
    },
    [
      { one: [{ name: 'Rex' }], many: { name: 'Rex' } },
      { one: 5, many: [1, 2] },
      { one: new Date(0), many: 'id' },
    ],
  );

  same(
    'copies a list of values, and shares an object of the same type',
    (k) => {
      const members = { tags: [String], json: Object, bytes: Buffer };
      const [A, B] = [k.model('A', members), k.model('B', members)];
      k.createMap(k.mapper, A, B);
      const source = { tags: ['a'], json: { a: 1 }, bytes: Buffer.from('a') };
      const result = k.mapper.map(source, A, B);
      return [result.tags, result.tags === source.tags, result.json === source.json, result.bytes === source.bytes];
    },
    [['a'], false, true, true],
  );

  same(
    'needs no nested mapping until it meets an object',
    (k) => {
      const [A, B] = [
        k.model('A', { pet: k.model('P', { a: String }) }),
        k.model('B', { pet: k.model('Q', { a: String }) }),
      ];
      k.createMap(k.mapper, A, B);
      return k.mapper.mapArray([{}, { pet: null }, { pet: [] }], A, B);
    },
    [{}, { pet: null }, { pet: [] }],
  );

  same(
    'leaves a list of objects to an afterMap where the destination declares values',
    (k) => {
      const restore = k.AutoMapperLogger.configure({ warn: () => undefined });
      const [A, B] = [k.model('A', { pets: [pets(k).Pet] }), k.model('B', { pets: [String] }, { pets: ['first'] })];
      k.createMap(
        k.mapper,
        A,
        B,
        k.afterMap((s, d) => void d.pets.push(s.pets[0].name)),
      );
      const result = k.mapper.map({ pets: [rex] }, A, B);
      restore();
      return result;
    },
    { pets: ['first', 'Rex'] },
  );
});

describe('member functions', () => {
  same(
    'mapFrom gives its result as it is, and gets the source alone',
    (k) => mapX(k, [k.mapFrom((...args: any[]) => ({ count: args.length, pet: args[0].pet }))], [{ pet: rex }]),
    [{ count: 1, pet: rex }],
  );

  same(
    'mapFrom takes a resolver',
    (k) => {
      const resolver = {
        mark: '!',
        resolve(s: any) {
          return s.x + this.mark;
        },
      };
      return mapX(k, [k.mapFrom(resolver)], [{ x: 'a' }]);
    },
    ['a!'],
  );

  same(
    'mapWith maps an object, a list or nothing',
    (k) => {
      const { Pet, PetDto } = pets(k);
      return mapX(k, [k.mapWith(PetDto, Pet, (s: any) => s.pet)], [{ pet: rex }, { pet: [rex] }, { pet: null }, {}]);
    },
    [{ name: 'Rex' }, [{ name: 'Rex' }], null, undefined],
  );

  same(
    'mapWith maps text into objects',
    (k) => {
      const Tag = k.model('Tag', { label: String });
      k.createMap(
        k.mapper,
        String,
        Tag,
        k.forMember(
          (d) => d.label,
          k.mapFrom((s) => s),
        ),
      );
      return mapX(k, [k.mapWith(Tag, String, (s: any) => s.x)], [{ x: 'a' }, { x: ['b', 'c'] }]);
    },
    [{ label: 'a' }, [{ label: 'b' }, { label: 'c' }]],
  );

  same(
    'mapWithArguments reads extraArgs',
    (k) => mapX(k, [k.mapWithArguments((s: any, { rate }) => s.x * Number(rate))], [{ x: 3 }]),
    [6],
  );

  same(
    'mapDefer chooses for each source',
    (k) => {
      const { Pet, PetDto } = pets(k);
      const rules = [
        k.fromValue(rex),
        k.ignore(),
        k.mapWith(PetDto, Pet, (s: any) => s.x),
        k.nullSubstitution('none'),
        k.mapWithArguments((_s, a) => a.rate),
      ];
      return mapX(
        k,
        [k.mapDefer((s) => rules[s.at] as never)],
        [{ at: 0 }, { at: 1 }, { at: 2, x: [rex] }, { at: 3, x: null }, { at: 4 }],
      );
    },
    [rex, undefined, [{ name: 'Rex' }], 'none', 2],
  );

  same(
    'convertUsing converts null and undefined too',
    (k) => mapX(k, [k.convertUsing({ convert: String }, (s: any) => s.y)], [{ y: 1 }, { y: null }, {}]),
    ['1', 'null', 'undefined'],
  );

  same(
    'condition gives the member or the default',
    (k) => mapX(k, [k.condition((s: any) => s.ok, 'no')], [{ ok: true, x: 'a' }, { x: 'a' }]),
    ['a', 'no'],
  );

  same(
    'condition maps a nested object, its default too',
    (k) => {
      const { Pet, PetDto } = pets(k);
      return mapX(
        k,
        [k.condition((s: any) => s.ok, { name: 'None', chip: '' })],
        [{ ok: true, x: rex }, {}],
        [Pet, PetDto],
      );
    },
    [{ name: 'Rex' }, { name: 'None' }],
  );

  same(
    'preCondition stops the rule, and its default is not mapped',
    (k) => {
      const { Pet, PetDto } = pets(k);
      const rule = k.mapWith(PetDto, Pet, (s: any) => s.owner.pet);
      return [undefined, rex].flatMap((otherwise) =>
        mapX(k, [k.preCondition((s: any) => s.owner, otherwise), rule], [{ owner: { pet: rex } }, {}]),
      );
    },
    [{ name: 'Rex' }, undefined, { name: 'Rex' }, rex],
  );

  same('fromValue gives a constant', (k) => mapX(k, [k.fromValue(0)], [{ x: 'a' }]), [0]);
  same('ignore clears the member', (k) => mapX(k, [k.ignore()], [{ x: 'a' }]), [undefined]);
  same(
    'nullSubstitution replaces null alone',
    (k) => mapX(k, [k.nullSubstitution('-')], [{ x: null }, {}, { x: '' }]),
    ['-', undefined, ''],
  );
  same(
    'undefinedSubstitution replaces undefined alone',
    (k) => mapX(k, [k.undefinedSubstitution('-')], [{ x: null }, {}, { x: '' }]),
    [null, '-', ''],
  );

  same(
    'forMember writes and ignores nested members',
    (k) => {
      const [Pet, PetDto] = [
        k.model('Pet', { name: String, chip: String }),
        k.model('PetDto', { name: String, chip: String }),
      ];
      const [A, B] = [k.model('A', { pet: Pet }), k.model('B', { pet: PetDto })];
      k.createMap(k.mapper, Pet, PetDto);
      k.createMap(
        k.mapper,
        A,
        B,
        k.forMember((d) => d.pet.chip, k.ignore()),
        k.forMember(
          (d) => d.meta.deep.id,
          k.mapFrom((s) => s.id),
        ),
      );
      return k.mapper.map({ pet: rex, id: null }, A, B);
    },
    { pet: { name: 'Rex' }, meta: { deep: { id: null } } },
  );
});
