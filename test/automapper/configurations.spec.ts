import { kitOf, same, type Kit } from './both.js';

function logging({ beforeMap, afterMap, beforeMapArray, afterMapArray }: Kit, log: unknown[]) {
  return [
    beforeMap((_s, d) => void log.push(`before ${JSON.stringify(d)}`)),
    afterMap((_s, d) => void log.push(`after ${JSON.stringify(d)}`)),
    beforeMapArray((s, d) => void log.push(`before ${s.length} to ${d.length}`)),
    afterMapArray((s, d) => void log.push(`after ${s.length} to ${d.length}`)),
  ] as any[];
}

describe('configurations', () => {
  same(
    'autoMap copies an undeclared member',
    (k) => {
      const [A, B] = [k.model('A', {}), k.model('B', {})];
      k.createMap(k.mapper, A, B, k.autoMap('x'));
      return k.mapper.map({ x: 1, y: 2 }, A, B);
    },
    { x: 1 },
  );

  same(
    "forSelf fills from an inner object, and the source's own members win",
    (k) => {
      const Item = k.model('Item', { id: Number, name: String });
      const [A, B] = [k.model('A', { id: Number, item: Item }), k.model('B', { id: Number, name: String })];
      k.createMap(
        k.mapper,
        A,
        B,
        k.forSelf(Item, (s) => s.item),
      );
      return k.mapper.mapArray(
        [
          { id: 1, item: { id: 2, name: 'pen' } },
          { id: 3, item: null },
        ],
        A,
        B,
      );
    },
    [{ id: 1, name: 'pen' }, { id: 3 }],
  );

  same(
    'forSelf takes a mapping',
    (k) => {
      const [Item, A, B] = [k.model('Item', { name: String }), k.model('A', {}), k.model('B', { name: String })];
      k.createMap(
        k.mapper,
        A,
        B,
        k.forSelf(k.createMap(k.mapper, Item, B), (s) => s.item),
      );
      return k.mapper.map({ item: { name: 'pen' } }, A, B);
    },
    { name: 'pen' },
  );

  same(
    'extend takes members but no hooks, and own rules win on either side of it',
    (k) => {
      const [Base, BaseDto] = [k.model('Base', { id: Number }), k.model('BaseDto', { id: Number })];
      const constant = (key: string, value: string) => k.forMember((d: any) => d[key], k.fromValue(value));
      const base = k.createMap(
        k.mapper,
        Base,
        BaseDto,
        ...['a', 'b', 'c'].map((key) => constant(key, 'base')),
        k.afterMap((_s, d) => void (d.hook = true)),
      );
      return [k.extend(base), k.extend(Base, BaseDto)].map((extension) => {
        const [A, B] = [k.model('A', {}), k.model('B', {})];
        k.createMap(k.mapper, A, B, constant('a', 'own'), extension, constant('c', 'own'));
        return k.mapper.map({ id: 1 }, A, B);
      });
    },
    Array(2).fill({ id: 1, a: 'own', b: 'base', c: 'own' }),
  );

  same(
    'typeConverter goes by the declared types, and leaves rules alone',
    (k) => {
      const A = k.model('A', { a: String, b: String, c: [String], d: String, e: Date });
      const B = k.model('B', { a: Number, b: Number, c: [Number], d: Number, e: String });
      k.createMap(
        k.mapper,
        A,
        B,
        k.typeConverter(String, Number, Number),
        k.typeConverter([String], [Number], (list) => [list.length]),
        k.typeConverter(Date, String, { convert: (date) => date.toISOString() }),
        k.forMember(
          (d) => d.d,
          k.mapFrom((s) => s.d),
        ),
      );
      return k.mapper.map({ a: '1', b: null, c: ['5', '6'], d: '4', e: new Date(0) }, A, B);
    },
    { a: 1, b: 0, c: [2], d: '4', e: '1970-01-01T00:00:00.000Z' },
  );

  same(
    'constructUsing gets the source and the identifier',
    (k) => {
      const [A, B] = [k.model('A', { x: Number }), k.model('B', { x: Number })];
      k.createMap(
        k.mapper,
        A,
        B,
        k.constructUsing((s, type) => ({ x: 0, twice: s.x * 2, isB: type === B })),
      );
      return k.mapper.map({ x: 2 }, A, B);
    },
    { x: 2, twice: 4, isB: true },
  );

  same(
    'namingConventions match spellings and flatten',
    (k) => {
      const City = k.model('City', { zip_code: String });
      const A = k.model('A', { first_name: String, home_address: k.model('Address', { city: City }), tags: [String] });
      const B = k.model('B', { FirstName: String, HomeAddressCityZipCode: String, TagsLength: Number });
      k.createMap(
        k.mapper,
        A,
        B,
        k.namingConventions({
          source: new k.SnakeCaseNamingConvention(),
          destination: new k.PascalCaseNamingConvention(),
        }),
      );
      return k.mapper.mapArray(
        [{ first_name: 'Ada', home_address: { city: { zip_code: 'N1' } }, tags: ['a'] }, { home_address: null }],
        A,
        B,
      );
    },
    [{ FirstName: 'Ada', HomeAddressCityZipCode: 'N1', TagsLength: 1 }, {}],
  );

  same(
    'nothing is flattened without a naming convention',
    (k) =>
      [undefined, new k.CamelCaseNamingConvention()].map((namingConventions) => {
        const { mapper } = kitOf(k, { namingConventions });
        const [A, B] = [k.model('A', { pet: k.model('Pet', { name: String }) }), k.model('B', { petName: String })];
        k.createMap(mapper, A, B);
        return mapper.map({ pet: { name: 'Rex' } }, A, B);
      }),
    [{}, { petName: 'Rex' }],
  );

  same(
    'the conventions split and join awkward names alike',
    (k) => {
      const all = [
        new k.CamelCaseNamingConvention(),
        new k.PascalCaseNamingConvention(),
        new k.SnakeCaseNamingConvention(),
      ];
      return ['userID', 'HTMLPage', '_id', 'line2Text', 'a_b_C', 'URL', 'éAb'].map((name) =>
        all.flatMap((from) =>
          all.map((to) => to.transformPropertyName(name.split(from.splittingExpression).filter(Boolean))),
        ),
      );
    },
    expect.arrayContaining([expect.arrayContaining(['html_page'])]),
  );

  same(
    'map runs the object hooks, and mapArray the list hooks alone',
    (k) => {
      const [A, B, log] = [k.model('A', { x: Number }), k.model('B', { x: Number }), []];
      k.createMap(k.mapper, A, B, ...logging(k, log));
      k.mapper.map({ x: 1 }, A, B);
      k.mapper.mapArray([{ x: 1 }, { x: 2 }], A, B);
      k.mapper.mapArray([], A, B);
      return log;
    },
    ['before {}', 'after {"x":1}', 'before 2 to 0', 'after 2 to 2'],
  );

  same(
    'a nested list runs the object hooks by convention, and the list hooks under mapWith',
    (k) => {
      const [A, B, log] = [k.model('A', { x: Number }), k.model('B', { x: Number }), []];
      const [Outer, OuterDto] = [k.model('Outer', { list: [A] }), k.model('OuterDto', { list: [B] })];
      k.createMap(
        k.mapper,
        Outer,
        OuterDto,
        k.forMember(
          (d) => d.again,
          k.mapWith(B, A, (s) => s.list),
        ),
        k.forMember(
          (d) => d.first,
          k.mapWith(B, A, (s) => s.list[0]),
        ),
      );
      k.createMap(k.mapper, A, B, ...logging(k, log));
      return [k.mapper.map({ list: [{ x: 1 }] }, Outer, OuterDto), log];
    },
    [
      { list: [{ x: 1 }], again: [{ x: 1 }], first: { x: 1 } },
      ['before {}', 'after {"x":1}', 'before 1 to 0', 'after 1 to 1', 'before {}', 'after {"x":1}'],
    ],
  );

  same(
    'addProfile adds its configurations to the mappings of that profile',
    (k) => {
      const [A, B, C] = [k.model('A', { x: String }), k.model('B', { x: Number }), k.model('C', { x: Number })];
      k.addProfile(
        k.mapper,
        (mapper) => void k.createMap(mapper, A, B, undefined),
        k.typeConverter(String, Number, Number),
      );
      k.createMap(k.mapper, A, C);
      return [k.mapper.map({ x: '1' }, A, B), k.mapper.map({ x: '1' }, A, C)];
    },
    [{ x: 1 }, { x: '1' }],
  );

  same(
    'one identifier maps a type to itself',
    (k) => {
      const A = k.model('A', { x: Number, y: Number });
      k.createMap(
        k.mapper,
        A,
        k.forMember(
          (d) => d.y,
          k.mapWithArguments((_s, args) => args.y ?? 0),
        ),
      );
      return [k.mapper.map({ x: 1 }, A), k.mapper.map({ x: 1 }, A, { extraArgs: () => ({ y: 5 }) })];
    },
    [
      { x: 1, y: 0 },
      { x: 1, y: 5 },
    ],
  );
});

describe('models', () => {
  same(
    'AutoMap reads recorded types, bases and getters, and skips what has no type',
    (k) => {
      const warnings: unknown[] = [];
      const restore = k.AutoMapperLogger.configure({ warn: (message) => warnings.push(message) });
      class Base {
        @k.AutoMap() id!: number;
      }
      class User extends Base {
        @k.AutoMap() untyped!: string | null;
        @k.AutoMap({ type: () => String, isGetterOnly: true }) fixed = 'initial';
        @k.AutoMap() get label(): string {
          return `#${this.id}`;
        }
        undecorated = 'initial';
      }
      restore();
      const Dto = k.model('Dto', { id: Number, untyped: String, fixed: String, label: String, undecorated: String });
      k.createMap(k.mapper, User, Dto);
      k.createMap(k.mapper, Dto, User);
      const user = k.mapper.map({ id: 1, untyped: 'a', fixed: 'b', label: 'c', undecorated: 'd' }, Dto, User);
      return [user, k.mapper.map(user, User, Dto), warnings.length];
    },
    [{ id: 1, fixed: 'initial', undecorated: 'initial' }, { id: 1, fixed: 'initial', label: '#1' }, 1],
  );

  same(
    "the compiler plugin's metadata is read",
    (k) => {
      class A {
        static __AUTOMAPPER_METADATA_FACTORY__ = () => [['x', { type: () => [String], depth: 1 }]];
      }
      k.createMap(k.mapper, A);
      return k.mapper.map({ x: ['a'], y: 1 }, A);
    },
    { x: ['a'] },
  );

  same(
    'mapped types keep members and initial values',
    (k) => {
      const [A, Other] = [k.model('A', { a: Number, b: Number }, { kept: true }), k.model('Other', { c: Number })];
      const All = k.model('All', { a: Number, b: Number, c: Number });
      return [k.MapperPickType(A, ['a']), k.MapperOmitType(A, ['a']), k.MapperIntersectionType(A, Other)].map(
        (Base: any) => {
          class Dto extends Base {}
          k.createMap(k.mapper, All, Dto);
          return k.mapper.map({ a: 1, b: 2, c: 3 }, All, Dto);
        },
      );
    },
    [{ a: 1 }, { b: 2, kept: true }, { a: 1, b: 2, c: 3, kept: true }],
  );

  same(
    'pojos maps by name into plain objects',
    (k) => {
      const { mapper } = kitOf(k, { strategyInitializer: k.pojos() });
      k.PojosMetadataMap.reset();
      k.PojosMetadataMap.create('Line', { sku: String, cost: Number });
      k.PojosMetadataMap.create('LineDto', { sku: String });
      k.PojosMetadataMap.create('Order', { lines: ['Line'], top: { type: 'Line', depth: 2 } });
      k.PojosMetadataMap.create('OrderDto', { lines: 'LineDto' });
      k.PojosMetadataMap.create('OrderDto', { top: 'LineDto' });
      k.createMap(mapper, 'Line', 'LineDto');
      k.createMap(mapper, 'Order', 'OrderDto');
      const line = { sku: 'a', cost: 1 };
      return mapper.map({ lines: [line], top: line }, Symbol.for('Order'), 'OrderDto');
    },
    { lines: [{ sku: 'a' }], top: { sku: 'a' } },
  );

  same(
    "a strategy's options build, prepare and finish each call, but no member matched by convention",
    (k) => {
      const strategyInitializer = k.classes({
        destinationConstructor: () => ({ built: true }),
        preMap: (s: any) => ({ ...s, x: s.x + 1 }),
        postMap: (s: any, d: any) => ({ ...d, seen: s.x }),
      });
      const { mapper } = kitOf(k, { strategyInitializer });
      const Inner = k.model('Inner', { x: Number });
      const A = k.model('A', { x: Number, plain: Inner });
      k.createMap(mapper, Inner);
      k.createMap(
        mapper,
        A,
        k.forMember(
          (d) => d.chosen,
          k.mapWith(Inner, Inner, (s) => [s.plain]),
        ),
      );
      return [mapper.map({ x: 1, plain: { x: 5 } }, A), mapper.mapArray([{ x: 1 }], Inner)];
    },
    [
      { built: true, x: 2, seen: 2, plain: { built: true, x: 5 }, chosen: [{ built: true, x: 6, seen: 6 }] },
      [{ built: true, x: 2, seen: 2 }],
    ],
  );
});
