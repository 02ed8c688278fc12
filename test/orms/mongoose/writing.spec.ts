import { Types } from 'mongoose';
import { defineModel, optional } from 'nestjs-profile-mapper';
import { mongoose } from 'nestjs-profile-mapper/mongoose';
import { describeBothWays, failureOf, problemsOf } from '../../support';
import { ada, Cat, CatProfile, CreateCatDto, hex, modelsOn, newConnection, oid, tom, UpdateCatDto } from './shelter';

const { cats, owners } = modelsOn(newConnection());
const changesOf = (cat: any) => JSON.parse(JSON.stringify(cat.getChanges()));

describeBothWays('writing Mongoose', (create) => {
  const newMapper = () => create({ strategy: mongoose(), strict: true });
  const patch = (request: UpdateCatDto, cat: any = cats.hydrate(tom())) =>
    newMapper().addProfile(CatProfile).mapInto(request, cat, UpdateCatDto, Cat);
  const request = { name: 'Kit', ownerId: hex(2), tagIds: [hex(3)], visits: [{ reason: 'shots' }], city: 'York' };

  it('builds what a model takes, and leaves the defaults to it', async () => {
    const mapped = newMapper().addProfile(CatProfile).map(request, CreateCatDto, Cat);
    expect(Object.keys(mapped).sort()).toEqual(['home', 'name', 'owner', 'tags', 'visits']);
    const cat = new cats(mapped);
    await cat.validate();
    expect(cat.toObject()).toMatchObject({
      age: 1,
      tags: [oid(3)],
      visits: [{ _id: expect.any(Types.ObjectId), reason: 'shots' }],
      home: { city: 'York' },
    });
  });

  it('builds a document where the destination is a model', async () => {
    const mapper = newMapper();
    mapper
      .createMap(CreateCatDto, cats)
      .forMember('owner', (m) => m.mapFrom('ownerId').link())
      .forMember('tags', (m) => m.mapFrom('tagIds').link())
      .forPath('home.city', (m) => m.mapFrom('city'));
    const cat = mapper.map(request, CreateCatDto, cats);
    await cat.validate();
    expect(cat.toObject()).toMatchObject({
      age: 1,
      owner: oid(2),
      tags: [oid(3)],
      visits: [{ reason: 'shots' }],
      home: { city: 'York' },
    });
  });

  it.each<[string, UpdateCatDto, object]>([
    [
      'nothing for the stored values',
      { id: hex(1), name: 'Tom', ownerId: hex(2), tagIds: [hex(3), hex(4)], chip: { code: 'A1' }, city: 'Bath' },
      {},
    ],
    ['one path', { age: 5 }, { $set: { age: 5 } }],
    [
      'one path of a subdocument',
      { chip: { code: 'Z9' }, city: 'York' },
      { $set: { 'chip.code': 'Z9', 'home.city': 'York' } },
    ],
    ['null for a subdocument', { chip: null as any }, { $set: { chip: null } }],
    ['links', { ownerId: hex(8), tagIds: [] }, { $set: { owner: hex(8), tags: [] }, $inc: { __v: 1 } }],
    [
      'one path of a merged child',
      {
        visits: [
          { id: hex(5), reason: 'cough' },
          { id: hex(6), reason: 'ticks' },
        ],
      },
      { $set: { 'visits.1.reason': 'ticks' } },
    ],
  ])('changes %s', (_name, given, changes) => {
    expect(changesOf(patch(given))).toEqual(changes);
  });

  it('keeps what a merged child had, and gives a new child a key', () => {
    expect(patch({ visits: [{ reason: 'new' }, { id: hex(6), reason: 'ticks' }] }).toObject().visits).toEqual([
      { _id: expect.any(Types.ObjectId), reason: 'new' },
      { _id: oid(6), reason: 'ticks', note: 'hides' },
    ]);
  });

  it('keeps a reference populated while its key stays, and never writes into that document', () => {
    const owner = owners.hydrate(ada());
    const cat = cats.hydrate(tom()).set('owner', owner);
    expect(patch({ ownerId: hex(2) }, cat).owner).toBe(owner);
    expect(patch({ ownerId: hex(8) }, cat).toObject().owner).toEqual(oid(8));
    expect(owner.isModified()).toBe(false);
  });

  it('writes a flattened key back as a key', () => {
    const Dto = defineModel('Dto', { ownerId: String });
    const mapper = newMapper();
    mapper.createMap(Cat, Dto).reverseMap();
    const owner = owners.hydrate(ada());
    for (const cat of [cats.hydrate(tom()), cats.hydrate(tom()).set('owner', owner)])
      expect(changesOf(mapper.mapInto({ ownerId: hex(8) }, cat, Dto, Cat))).toEqual({ $set: { owner: hex(8) } });
    expect(owner.id).toBe(hex(2));
  });

  it('takes a stored document from a rule, and refuses a new one, which nothing would save', () => {
    const Dto = defineModel('Dto', { owner: optional(defineModel('Name', { name: String })) });
    const owner = owners.hydrate(ada());
    const [byRule, nested] = [newMapper(), newMapper()];
    byRule
      .createMap(Dto, cats)
      .forMember('owner', (m) => m.mapFrom(() => owner))
      .ignoreSource('owner');
    expect(byRule.map({}, Dto, cats).owner).toBe(owner);
    nested.createMap(Dto, cats);
    expect(failureOf(() => nested.map({ owner: { name: 'Bo' } }, Dto, cats)).message).toContain('link()');
  });

  it.each<[string, UpdateCatDto]>([
    ['KEY_CHANGED id', { id: hex(9) }],
    ['NULL_NOT_ALLOWED name', { name: null as any }],
    ['NULL_NOT_ALLOWED owner', { ownerId: null as any }],
    [
      'CONVERSION_FAILED tags',
      { chip: { code: 'Z9' }, visits: [{ id: hex(5), reason: 'x' }], name: 'Kit', tagIds: ['nope'] },
    ],
  ])('refuses with %s, and changes nothing', (expected, given) => {
    const cat = cats.hydrate(tom());
    const { code, path } = failureOf(() => patch({ age: 9, ...given }, cat));
    expect(`${code} ${path}`).toBe(expected);
    expect([cat.toObject({ flattenMaps: true }), changesOf(cat)]).toEqual([tom(), {}]);
  });

  it('undoes the writes that a hook has seen, and its own', () => {
    const cat = cats.hydrate(tom()).set('nickname', 'T');
    const afterMap = (_request: unknown, target: Cat) => {
      target.age = 99;
      throw new Error('no');
    };
    const given = {
      name: 'Kit',
      chip: { code: 'Z9' },
      city: 'York',
      tagIds: [],
      visits: [{ id: hex(6), reason: 'x' }],
    };
    expect(() => newMapper().addProfile(CatProfile).mapInto(given, cat, UpdateCatDto, Cat, { afterMap })).toThrow('no');
    expect([cat.toObject({ flattenMaps: true }), changesOf(cat)]).toEqual([
      { ...tom(), nickname: 'T' },
      { $set: { nickname: 'T' } },
    ]);
  });

  it('refuses to merge into what the query did not select, and fills what is not stored', () => {
    for (const given of [{ chip: { code: 'Z9' } }, { visits: [] }])
      expect(failureOf(() => patch(given, cats.hydrate(tom(), { _id: 1, name: 1 }))).code).toBe('NOT_LOADED');
    const changes = changesOf(
      patch({ chip: { code: 'Z9' }, city: 'York' }, cats.hydrate({ _id: oid(1), tags: [], visits: [], age: 1 })),
    );
    expect(changes).toEqual({ $set: { chip: { code: 'Z9' }, 'home.city': 'York' } });
  });

  it('refuses to rewrite a list whose children were selected in part', () => {
    const partial = () => cats.hydrate(tom(), { 'visits.note': 0 });
    const [first, second] = [hex(5), hex(6)].map((id) => ({ id, reason: 'x' }));
    expect(failureOf(() => patch({ visits: [second!] }, partial())).code).toBe('NOT_LOADED');
    const changes = changesOf(patch({ visits: [first!, second!] }, partial()));
    expect(changes).toEqual({ $set: { 'visits.0.reason': 'x', 'visits.1.reason': 'x' } });
  });

  it('refuses to build a PATCH that would replace a subdocument by a part of it', () => {
    const mapper = newMapper().addProfile(CatProfile);
    expect(mapper.map({ age: 5 }, UpdateCatDto, Cat)).toEqual({ age: 5 });
    for (const given of [{ city: 'York' }, { chip: { code: 'Z9' } }])
      expect(failureOf(() => mapper.map(given, UpdateCatDto, Cat)).code).toBe('NOT_LOADED');
  });

  it('copies a document with its references', () => {
    const mapper = newMapper();
    mapper
      .createMap(cats, cats)
      .forMember('_id', (m) => m.ignore())
      .forMember('id', (m) => m.ignore());
    const { _id, owner, tags, visits } = mapper.map(cats.hydrate(tom()), cats, cats).toObject();
    expect({ owner, tags, visits }).toEqual({ owner: oid(2), tags: tom().tags, visits: tom().visits });
    expect(_id).not.toEqual(oid(1));
  });

  it('never links, or writes a path that is not selected, by convention', () => {
    const mapper = newMapper();
    mapper.createMap(defineModel('Dto', { ownerId: String, tagIds: [String], secret: String, url: String }), cats);
    expect(() => mapper.validate()).toThrow('Dto -> Cat');
    expect(problemsOf(mapper)).toEqual(
      ['ownerId', 'tagIds', 'secret', 'url'].map((name) => `UNUSED_SOURCE_MEMBER ${name}`),
    );
    expect(() => mapper.validate()).toThrow("forMember('tags', (m) => m.mapFrom('tagIds').link())");
    const reversed = newMapper();
    reversed.createMap(Cat, defineModel('Dto', { tagIds: [String] })).reverseMap();
    expect(() => reversed.validate()).toThrow("forMember('tags', (m) => m.mapFrom('tagIds').link())");
  });
});
