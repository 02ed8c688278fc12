import { AUTO, AutoMap, defineModel, IGNORE, nullable, optional } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf, problemsOf } from '../support';

const Tag = defineModel('Tag', { id: Number, name: String });
const Post = defineModel('Post', { title: String, city: optional(nullable(String)), tag: Tag, tags: [Tag] });
const post = { title: 't', city: 'c', tag: { id: 1, name: 'a' }, tags: [{ id: 2, name: 'b' }] };

describeBothWays('selectors', (newMapper) => {
  it('name a member by what they read, whatever their text', () => {
    const counters = { statement: 0 };
    const key = 'head';
    const Dto = defineModel('Dto', { head: String, 'sub-head': String, foot: String });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      // As coverage instrumentation rewrites them.
      .forMember(
        (d) => (counters.statement++, d[key]),
        (m) => m.mapFrom((s) => (counters.statement++, s.title)),
      )
      .forMember(
        function (d) {
          return d['sub-head'];
        },
        (m) => m.fromValue('s'),
      )
      .forMember(
        ({ foot }) => foot,
        (m) => m.fromValue('f'),
      );
    expect(mapper.map(post, Post, Dto)).toEqual({ head: 't', 'sub-head': 's', foot: 'f' });
  });
});

describeBothWays('member rules', (newMapper) => {
  it('start from the conventional source, a flattened one too', () => {
    const Dto = defineModel('Dto', { tagName: String });
    const mapper = newMapper();
    mapper.createMap(Post, Dto).forMember('tagName', (m) => m.transform((name) => name.toUpperCase()));
    expect(mapper.map(post, Post, Dto)).toEqual({ tagName: 'A' });
  });

  it('need a source, even where nothing is checked', () => {
    const mapper = newMapper();
    mapper
      .createMap(Post, defineModel('Dto', { x: String }))
      .check('none')
      .forMember('x', (m) => m.transform(String));
    expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER x']);
  });

  it('read lengths and places in lists', () => {
    const Dto = defineModel('Dto', { count: Number, first: optional(String) });
    const mapper = newMapper();
    mapper.createMap(Post, Dto).forEveryMember({ count: 'tags.length', first: 'tags.0.name' });
    expect(mapper.map(post, Post, Dto)).toEqual({ count: 1, first: 'b' });
    expect(mapper.map({ ...post, tags: [] }, Post, Dto)).toStrictEqual({ count: 0 });
  });

  it('show mapFromList the list, at the top and nested; one object is a list of one', () => {
    const Ranked = defineModel('Ranked', { rank: String });
    const Dto = defineModel('Dto', { tag: Ranked, tags: [Ranked] });
    const mapper = newMapper();
    mapper.createMap(Post, Dto);
    mapper
      .createMap(Tag, Ranked)
      .forMember('rank', (m) => m.mapFromList((_, list, index) => `${index + 1}/${list.length}`));
    const ranks = [{ rank: '1/2' }, { rank: '2/2' }];
    expect(mapper.mapArray([post.tag, post.tag], Tag, Ranked)).toEqual(ranks);
    const posts = mapper.mapArray([post, { ...post, tags: [post.tag, post.tag] }], Post, Dto);
    expect(posts[1]).toEqual({ tag: { rank: '1/1' }, tags: ranks });
  });

  it('choose a nested map with mapWith, for a member of unknown type', () => {
    const Name = defineModel('Name', { name: String });
    class Dto {
      @AutoMap() tag!: { name: string };
      @AutoMap() labels!: { name: string }[];
    }
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forMember('tag', (m) => m.mapWith(Name))
      .forMember('labels', (m) => m.mapWith(Name, 'tags'))
      .reverseMap();
    const dto = mapper.map(post, Post, Dto);
    expect(dto).toEqual({ tag: { name: 'a' }, labels: [{ name: 'b' }] });
    expect(mapper.map(dto, Dto, Post)).toEqual({ tag: { name: 'a' }, tags: [{ name: 'b' }] });
  });

  it('apply mapWith to the value that the chain ends with', () => {
    const Name = defineModel('Name', { name: String });
    const Dto = defineModel('Dto', { tag: Name });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forMember('tag', (m) => m.mapWith(Name).transform((tag) => ({ ...tag, name: `#${tag.id}` })));
    expect(mapper.map(post, Post, Dto)).toEqual({ tag: { name: '#1' } });
  });

  it('share no mutable constant or substitute between results', () => {
    const Dto = defineModel('Dto', { a: [String], b: [String] });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forMember('a', (m) => m.fromValue([]))
      .forMember('b', (m) => m.mapFrom(() => undefined).defaultValue([]));
    const first = mapper.map(post, Post, Dto);
    first.a.push('x');
    first.b.push('x');
    expect(mapper.map(post, Post, Dto)).toEqual({ a: [], b: [] });
  });

  it('let the later of two rules for a member win', () => {
    const Dto = defineModel('Dto', { title: String });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forMember('title', (m) => m.fromValue('1'))
      .forMember('title', (m) => m.fromValue('2'));
    expect(mapper.map(post, Post, Dto)).toEqual({ title: '2' });
  });

  it('list every member with a path, a function, IGNORE or AUTO', () => {
    const Dto = defineModel('Dto', { title: String, city: optional(nullable(String)), name: String, size: Number });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forEveryMember({ title: AUTO, city: IGNORE, name: 'tag.name', size: (s) => s.tags.length });
    expect(mapper.map(post, Post, Dto)).toStrictEqual({ title: 't', name: 'a', size: 1 });
  });

  it('give forOtherMembers the members that have no rule, whenever it is called', () => {
    const Dto = defineModel('Dto', { title: String, tagName: String, city: String });
    const mapper = newMapper();
    mapper
      .createMap(Post, Dto)
      .forOtherMembers((m) => m.transform((value) => `<${String(value)}>`))
      .forMember('city', (m) => m.nullSubstitution(''));
    expect(mapper.map(post, Post, Dto)).toEqual({ title: '<t>', tagName: '<a>', city: 'c' });
  });
});

describeBothWays('forPath', (newMapper) => {
  class Place {
    @AutoMap(() => nullable(String)) city?: string | null;
  }
  class Meta {
    @AutoMap(() => Place) place?: Place;
  }
  class Dto {
    @AutoMap(() => Meta) meta?: Meta;
  }
  const mapper = newMapper();
  mapper.createMap(Post, Dto).forPath(
    (d) => d.meta.place.city,
    (m) => m.mapFrom('city'),
  );

  it('creates each parent, of its class', () => {
    const dto = mapper.map(post, Post, Dto);
    expect(dto).toEqual({ meta: { place: { city: 'c' } } });
    expect([dto.meta?.constructor, dto.meta?.place?.constructor]).toEqual([Meta, Place]);
  });

  it('creates no parent for a value that is not there', () =>
    expect(mapper.map({ ...post, city: undefined }, Post, Dto).meta).toBeUndefined());

  it('updates a stored parent in place, and clears with null', () => {
    const place = { city: 'old' };
    mapper.mapInto({ ...post, city: null }, { meta: { place } }, Post, Dto);
    expect(place).toEqual({ city: null });
  });

  it('names the whole path of a failure', () =>
    expect(failureOf(() => mapper.map({ ...post, city: [] as any }, Post, Dto)).path).toBe('meta.place.city'));

  it('overrides one member of a mapped parent, async too, and leaves the source alone', async () => {
    const Same = defineModel('Same', { tag: Tag });
    const other = newMapper();
    other.createMap(Post, Same).forPath('tag.name', (m) => m.mapFrom(async (s) => s.title));
    expect(await other.mapAsync(post, Post, Same)).toEqual({ tag: { id: 1, name: 't' } });
    expect(post.tag.name).toBe('a');
  });

  it("reports the parent's other members as unmapped", () => {
    const other = newMapper();
    other.createMap(Post, defineModel('Dto', { label: Tag })).forPath('label.name', (m) => m.mapFrom('title'));
    expect(problemsOf(other)).toEqual(['UNMAPPED_MEMBER label.id']);
  });
});
