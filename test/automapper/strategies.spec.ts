import * as ours from 'nestjs-profile-mapper/automapper';
import { kitOf, real, same, type Kit } from './both.js';

const listed = (k: Kit, type: ours.Constructor) => {
  const [members, nested] = k.getMetadataList(type);
  return [
    members.map(([name, f]) => [name, f.type().name, f.isArray, f.depth, f.isGetterOnly]),
    nested.map((n) => n.name),
  ];
};

describe('getMetadataList', () => {
  same(
    'lists the members of a class and its bases, and the classes that they nest',
    (k) => {
      class Tag {
        @k.AutoMap() label!: string;
      }
      class Base {
        @k.AutoMap() id!: number;
      }
      class Post extends Base {
        @k.AutoMap(() => Date) at!: Date;
        @k.AutoMap(() => [Tag]) tags!: Tag[];
        @k.AutoMap({ type: () => Post, depth: 3 }) parent!: Post;
        @k.AutoMap({ isGetterOnly: true }) slug!: string;
        @k.AutoMap() get title(): string {
          return '';
        }
        static __AUTOMAPPER_METADATA_FACTORY__ = () => [['words', { type: () => [String], depth: 1 }]];
      }
      return [listed(k, Post), listed(k, Base), listed(k, class {})];
    },
    [
      [
        [
          ['id', 'Number', false, 1, undefined],
          ['at', 'Date', false, 1, undefined],
          ['tags', 'Tag', true, 1, undefined],
          ['parent', 'Post', false, 3, undefined],
          ['slug', 'String', false, undefined, true],
          ['title', 'String', false, 1, true],
          ['words', 'String', true, 1, undefined],
        ],
        ['Tag', 'Post'],
      ],
      [[['id', 'Number', false, 1, undefined]], []],
      [[], []],
    ],
  );

  same(
    'lists the members of mapped types',
    (k) => {
      const [A, B] = [k.model('A', { a: String, b: Number }), k.model('B', { c: Date })];
      const types = [k.MapperPickType(A, ['a']), k.MapperOmitType(A, ['a']), k.MapperIntersectionType(A, B)];
      return types.map((type) => k.getMetadataList(type)[0].map(([name]) => name));
    },
    [['a'], ['b'], ['a', 'b', 'c']],
  );

  same(
    "serves a user's own mapped type, whichever way it reads the members",
    (k) => {
      const KEY = k.AUTOMAP_PROPERTIES_METADATA_KEY;
      const [Tag, TagDto] = [k.model('Tag', { label: String }), k.model('TagDto', { label: String })];
      const Post = k.model('Post', { id: Number, tags: [Tag], own: String });
      const PostDto = k.model('PostDto', { id: Number, tags: [TagDto] });
      k.createMap(k.mapper, Tag, TagDto);
      return [k.getMetadataList(PostDto)[0], Reflect.getMetadata(KEY, PostDto)].map((members) => {
        class Copy {}
        Reflect.defineMetadata(KEY, members, Copy);
        class Patch extends Copy {
          @k.AutoMap() own!: string;
        }
        k.createMap(k.mapper, Post, Patch);
        return k.mapper.map({ id: 1, tags: [{ label: 'a', secret: 1 }], own: 'o' }, Post, Patch);
      });
    },
    Array(2).fill({ id: 1, tags: [{ label: 'a' }], own: 'o' }),
  );
});

describe('a strategy of your own', () => {
  same(
    'is built from the defaults, and may report each model only once',
    (k) => {
      const { applyMetadata, preMap, postMap } = k.defaultStrategyInitializerOptions;
      const seen = new Set();
      const mapper = k.createMapper({
        strategyInitializer: (mapper) => ({
          mapper,
          preMap,
          postMap,
          destinationConstructor: () => ({ made: true }),
          get applyMetadata(): ours.ApplyMetadataFn {
            return applyMetadata(this);
          },
          retrieveMetadata: (...models) =>
            new Map(
              models.filter((m) => !seen.has(m) && seen.add(m)).map((m) => [m, k.getMetadataList(m as never)[0]]),
            ),
        }),
      });
      const [A, B] = [k.model('A', { x: String, y: String }), k.model('B', { x: String })];
      return [k.createMap(mapper, A, B)[1], mapper.map({ x: 'x', y: 'y' }, A, B)];
    },
    [[{ x: undefined, y: undefined }, { x: undefined }], { made: true, x: 'x' }],
  );

  same(
    'wraps classes(), and reads the mapping as a tuple',
    (k) => {
      const seen: unknown[] = [];
      const mapper = k.createMapper({
        strategyInitializer(mapper) {
          const base = k.classes()(mapper);
          return {
            ...base,
            preMap(source: any, mapping) {
              const [[from, to], , , , owner] = mapping;
              seen.push(from.name, to.name, owner === mapper, mapping[k.MappingClassId.identifierMetadata][0]);
              return base.preMap(source.row, mapping);
            },
          };
        },
      });
      const Inner = k.model('Inner', { n: Number });
      const [A, B] = [k.model('A', { x: String, list: [Inner], inner: Inner }), k.model('B', { x: String })];
      k.createMap(mapper, A, B);
      return [mapper.map({ row: { x: 'x' } }, A, B), seen];
    },
    [{ x: 'x' }, ['A', 'B', true, { x: undefined, list: [], inner: { n: undefined } }]],
  );

  same(
    'decides with applyMetadata which members are matched',
    (k) => {
      const applyMetadata: ours.ApplyMetadata = (strategy) => (model, side) => {
        const blank: any = k.defaultStrategyInitializerOptions.applyMetadata(strategy)(model, side);
        if (side === k.MetadataObjectMapClassId.asDestination) delete blank.password;
        return { ...blank, id: undefined, nowhere: undefined };
      };
      const mapper = k.createMapper({
        strategyInitializer: k.classes({ applyMetadata }),
        errorHandler: { handle() {} },
      });
      const A = k.model('A', { name: String, password: String });
      const B = k.model('B', { name: String, password: String, id: Number });
      k.createMap(mapper, A, B);
      return mapper.map({ id: 1, name: 'n', password: 'p', nowhere: 'w' }, A, B);
    },
    { name: 'n', id: 1 },
  );

  it('may come from the real packages, for models that nest each other', () => {
    const k = kitOf(ours, { strategyInitializer: real.classes() });
    const Node: ours.Constructor = k.model('Node', { id: Number, next: () => Node });
    k.createMap(k.mapper, Node, Node);
    expect(k.mapper.map({ id: 1, next: { id: 2, secret: 3 } }, Node)).toEqual({ id: 1, next: { id: 2 } });
  });
});

describe('the helpers', () => {
  const types = [
    String,
    Number,
    Boolean,
    class extends String {},
    undefined,
    Date,
    class extends Date {},
    Array,
    BigInt,
  ];

  same(
    'tell types apart',
    (k) => [types.map((type) => +k.isPrimitiveConstructor(type)), types.map((type) => +k.isDateConstructor(type))],
    [
      [1, 1, 1, 1, 1, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 1, 1, 0, 0],
    ],
  );

  same(
    'tell what is empty',
    (k) => [[], {}, '', 0, undefined, new Date(), [0], { a: undefined }, 'a', 1].map((value) => +k.isEmpty(value)),
    [1, 1, 1, 1, 1, 1, 0, 0, 0, 0],
  );

  same(
    'write at a path',
    (k) => {
      const target = { a: { kept: 1 } };
      k.setMutate(target, ['z'], 3);
      return [k.set(target, ['a', 'b', 'c'], 2) === target, target];
    },
    [true, { a: { kept: 1, b: { c: 2 } }, z: 3 }],
  );

  same(
    'name the keys',
    (k) => [k.AUTOMAP_PROPERTIES_METADATA_KEY, k.AUTOMAP_STANDALONE_METADATA_KEY, k.AUTOMAPPER_METADATA_FACTORY_KEY],
    ['automap:properties', 'automap:standalone', '__AUTOMAPPER_METADATA_FACTORY__'],
  );

  it('never reach a prototype', () => {
    const target = ours.set({}, ['__proto__', 'admin'], true);
    ours.set(target, ['constructor', 'prototype', 'admin'], true);
    expect([Object.keys(target), 'admin' in target]).toEqual([['__proto__', 'constructor'], false]);
  });
});
