import { Prop, Schema as NestSchema, SchemaFactory } from '@nestjs/mongoose';
import { Exclude } from 'class-transformer';
import { mongo, Schema, Types } from 'mongoose';
import { AutoMap, defineModel, Hide, mapOf, optional } from 'nestjs-profile-mapper';
import { findOptionsFor, mongoose } from 'nestjs-profile-mapper/mongoose';
import { describeBothWays, failureOf, problemsOf } from '../../support';
import {
  ada,
  Cat,
  CatDto,
  CatProfile,
  CatWithOwnerDto,
  Chip,
  ChipDto,
  hex,
  modelsOn,
  newConnection,
  oid,
  Owner,
  OwnerDto,
  TOM,
  tom,
} from './shelter';

const connection = newConnection();
const { cats, owners } = modelsOn(connection);

/** The row as `lean()` gives it, and as a document. */
const forms = (row: object, model: any = cats): any[] => [row, model.hydrate(row)];
const populatedForms = (): any[] => [
  { ...tom(), owner: ada() },
  cats.hydrate(tom()).set('owner', owners.hydrate(ada())),
];

describeBothWays('reading Mongoose', (create) => {
  const newMapper = (options = {}) => create({ strategy: mongoose(options), strict: true });
  const catMapper = () => newMapper().addProfile(CatProfile);

  it.each([
    ['a class', Cat, {}],
    ['a class and its connection', Cat, { connection }],
    ['a model', cats, {}],
  ])('gives one DTO for a document and a lean row, from %s', (_name, source: any, options) => {
    const mapper = newMapper(options);
    mapper.createMap(source, CatDto);
    for (const cat of [...forms(tom()), ...populatedForms()]) expect(mapper.map(cat, source, CatDto)).toEqual(TOM);
  });

  it("finds a class's map from a document, or from its model", () => {
    expect(catMapper().map(cats.hydrate(tom()), CatDto)).toEqual(TOM);
    expect(findOptionsFor(catMapper(), cats, CatDto)).toEqual(findOptionsFor(catMapper(), Cat, CatDto));
  });

  it('cuts a populated reference, and reports one that is not populated', () => {
    const mapper = catMapper();
    for (const cat of populatedForms())
      expect(mapper.map(cat, Cat, CatWithOwnerDto)).toEqual({ name: 'Tom', owner: { id: hex(2), name: 'Ada' } });
    for (const cat of forms(tom()))
      expect(failureOf(() => mapper.map(cat, Cat, CatWithOwnerDto))).toMatchObject({
        code: 'NOT_LOADED',
        path: 'owner',
      });
  });

  it('leaves out an optional reference that is not populated, and fills a DTO of only its key', () => {
    const Dto = defineModel('Dto', {
      owner: optional(OwnerDto),
      ownerName: optional(String),
      tags: [defineModel('Key', { id: String })],
    });
    const mapper = newMapper();
    mapper.createMap(Cat, Dto);
    for (const cat of forms(tom()))
      expect(mapper.map(cat, Cat, Dto)).toEqual({ tags: [{ id: hex(3) }, { id: hex(4) }] });
  });

  it('refuses at start-up what would leak, or has no source', () => {
    const mapper = newMapper();
    mapper.createMap(
      Cat,
      defineModel('Dto', { owner: String, chip: Object, secret: String, ownerPassword: String, nmae: String }),
    );
    expect(problemsOf(mapper).sort()).toEqual([
      'NO_CONVERSION owner',
      'UNMAPPED_MEMBER nmae',
      'UNMAPPED_MEMBER ownerPassword',
      'UNMAPPED_MEMBER secret',
      'UNTYPED_MEMBER chip',
    ]);
  });

  it('tells a path without a value from one that was not selected', () => {
    const mapper = catMapper();
    const { chip: _chip, home: _home, spares: _spares, ...bare } = tom();
    for (const cat of forms(bare))
      expect(mapper.map(cat, Cat, CatDto)).toEqual({ ...TOM, chip: undefined, spares: undefined, homeCity: undefined });
    const { name: _name, ...nameless } = tom();
    const failures = [nameless, cats.hydrate(tom(), { nickname: 0 }), cats.hydrate(tom(), { home: 0 })].map(
      (cat: any) => failureOf(() => mapper.map(cat, Cat, CatDto)),
    );
    expect(failures.map(({ code, path }) => `${code} ${path}`)).toEqual([
      'NOT_LOADED name',
      'NOT_LOADED nickname',
      'NOT_LOADED homeCity',
    ]);
  });

  it('leaves out an empty nested path in both forms', () => {
    const Dto = defineModel('Dto', { home: defineModel('Home', { city: String }) });
    const mapper = newMapper();
    mapper.createMap(Cat, Dto);
    for (const cat of forms({ _id: oid(1) })) expect(mapper.map(cat, Cat, Dto)).toEqual({});
    for (const cat of forms(tom())) expect(mapper.map(cat, Cat, Dto)).toEqual({ home: { city: 'Bath' } });
  });

  it("uses the map of a subdocument's class, in a Map too", () => {
    const Dto = defineModel('Dto', { chip: ChipDto, spares: mapOf(ChipDto) });
    for (const source of [Cat, cats] as any[]) {
      const mapper = newMapper();
      mapper.createMap(Chip, ChipDto).forMember('code', (m) => m.transform((code) => code.toLowerCase()));
      mapper.createMap(source, Dto);
      for (const cat of forms(tom()))
        expect(mapper.map(cat, source, Dto)).toEqual({
          chip: { code: 'a1' },
          spares: new Map([['red', { code: 'b2' }]]),
        });
    }
  });

  it('gives functions the types that the class declares, and reads paths through references', () => {
    const Dto = defineModel('Dto', {
      _id: Types.ObjectId,
      made: String,
      spare: String,
      label: String,
      secret: String,
      url: String,
    });
    const mapper = newMapper();
    mapper
      .createMap(Cat as any, Dto)
      .forMember('made', (m) => m.mapFrom('_id').transform((id: any) => id.toHexString()))
      .forMember('spare', (m) => m.mapFrom('spares').transform((spares: any) => spares.get('red').code))
      .forMember('label', (m) => m.mapFrom(['id', 'owner.id', 'visits.0.id'], (...ids) => ids.map(Number).join()))
      .forMember('secret', (m) => m.mapFrom('secret'));
    for (const cat of forms(tom())) {
      expect(mapper.map(cat, Cat, Dto)).toEqual({
        _id: oid(1),
        made: hex(1),
        spare: 'B2',
        label: '1,2,5',
        secret: 'sesame',
        url: `/cats/${hex(1)}/Tom`,
      });
    }
  });

  it("reads each of BSON's values in one form", () => {
    const values =
      connection.models.Values ??
      connection.model(
        'Values',
        new Schema({
          tiny: 'Decimal128',
          big: Schema.Types.Decimal128,
          price: 'Decimal128',
          count: BigInt,
          ratio: 'Double',
          uuid: 'UUID',
          bytes: Buffer,
          ids: [Schema.Types.ObjectId],
          scores: { type: Map, of: Number },
          type: { type: String, enum: ['a', 'b'] },
          card: { type: String, get: (digits: string) => digits.slice(-2) },
          n: { type: String, alias: 'note' },
          ownerId: { type: Schema.Types.ObjectId, ref: 'Owner' },
        }),
      );
    const Dto = defineModel('Dto', {
      tiny: String,
      big: String,
      price: Number,
      count: String,
      ratio: Number,
      uuid: String,
      bytes: String,
      ids: [String],
      scores: Object,
      type: String,
      card: String,
      note: String,
      ownerId: String,
    });
    const mapper = newMapper();
    mapper.createMap(values, Dto).forMember('bytes', (m) => m.transform((bytes: any) => Buffer.from(bytes).toString()));
    const uuid = '09190f70-3d30-11e5-8814-0f4df9a59c41';
    const decimal = (text: string) => Types.Decimal128.fromString(text);
    const row = {
      tiny: decimal('0.00000005'),
      big: decimal('-1.5E+3'),
      price: decimal('9.90'),
      count: mongo.Long.fromString('9007199254740993'),
      ratio: 1.5,
      uuid: new mongo.UUID(uuid),
      bytes: new mongo.Binary(Buffer.from('hi')),
      ids: [oid(7)],
      scores: { a: 1 },
      type: 'a',
      card: '4242',
      n: 'x',
      ownerId: oid(2),
    };
    for (const record of [...forms(row, values), { ...row, ownerId: ada() }]) {
      expect(mapper.map(record, values, Dto)).toEqual({
        tiny: '0.00000005',
        big: '-1500',
        price: 9.9,
        count: '9007199254740993',
        ratio: 1.5,
        uuid,
        bytes: 'hi',
        ids: [hex(7)],
        scores: { a: 1 },
        type: 'a',
        card: '42',
        note: 'x',
        ownerId: hex(2),
      });
    }
  });

  describe('a class with more than its props', () => {
    @NestSchema()
    class Keeper {
      @Prop() first!: string;
      @Prop() @Hide() pay!: number;
      @Prop() hash!: string;
      @Prop({ type: [{ type: Schema.Types.ObjectId, ref: 'Owner' }] }) @Exclude() friends!: Owner[];
      get greeting() {
        return `Hello, ${this.first}`;
      }
    }
    const schema = SchemaFactory.createForClass(Keeper);
    schema.virtual('shout').get(function () {
      return this.first.toUpperCase();
    });
    schema.virtual('cats', { ref: 'Cat', localField: '_id', foreignField: 'owner' });
    schema.virtual('catCount', { ref: 'Cat', localField: '_id', foreignField: 'owner', count: true });
    schema.path('hash').select(false);
    const own = newConnection();
    modelsOn(own);
    const keepers = own.model('keepers', schema);

    it("runs its getters and its schema's virtuals, and keeps its guards", () => {
      const Dto = defineModel('Dto', { greeting: String, shout: String, pay: optional(Number) });
      for (const source of [Keeper, keepers] as any[]) {
        const mapper = newMapper({ connection: own });
        mapper.createMap(source, Dto);
        for (const keeper of forms({ first: 'Bo', pay: 9 }, keepers))
          expect(mapper.map(keeper, source, Dto)).toEqual({ greeting: 'Hello, Bo', shout: 'BO' });
        mapper.createMap(source, defineModel('Leak', { hash: String, friendIds: [String] }));
        expect(problemsOf(mapper)).toEqual(['UNMAPPED_MEMBER hash', 'UNMAPPED_MEMBER friendIds']);
      }
    });

    it('populates a virtual', () => {
      const Dto = defineModel('Dto', { cats: [defineModel('Name', { name: String })], catCount: Number });
      const mapper = newMapper({ connection: own });
      mapper.createMap(Keeper, Dto);
      expect(findOptionsFor(mapper, Keeper, Dto)).toEqual({
        select: { _id: 1 },
        populate: [
          { path: 'catCount', select: {}, populate: [] },
          { path: 'cats', select: { _id: 1, owner: 1, name: 1 }, populate: [] },
        ],
      });
      expect(mapper.map({ cats: [tom()], catCount: 1 } as any, Keeper, Dto)).toEqual({
        cats: [{ name: 'Tom' }],
        catCount: 1,
      });
      expect(failureOf(() => mapper.map(keepers.hydrate({}), Keeper, Dto)).code).toBe('NOT_LOADED');
    });
  });

  it('picks the map of a discriminator', () => {
    @NestSchema({ discriminatorKey: 'kind' })
    class Payment {
      @Prop() total!: number;
    }
    @NestSchema()
    class Card extends Payment {
      @Prop() digits!: string;
    }
    class PaymentDto {
      @AutoMap() total!: number;
    }
    class CardDto extends PaymentDto {
      @AutoMap() digits!: string;
    }
    const own = newConnection();
    const payments = own.model('Payment', SchemaFactory.createForClass(Payment));
    payments.discriminator('Card', SchemaFactory.createForClass(Card));
    for (const options of [{}, { connection: own }]) {
      const mapper = newMapper(options);
      mapper.createMap(Payment, PaymentDto).include(Card, CardDto);
      const rows = [{ total: 1 }, { kind: 'Card', total: 2, digits: '42' }];
      for (const list of [rows, rows.map((row) => payments.hydrate(row))])
        expect(mapper.mapArray(list, Payment, PaymentDto)).toEqual([{ total: 1 }, { total: 2, digits: '42' }]);
      expect(findOptionsFor(mapper, Payment, PaymentDto).select).toEqual({});
    }
  });

  it('follows a schema that holds itself, and gives the key of a reference whose model varies', () => {
    const reply = new Schema({ text: String, author: String });
    reply.add({ replies: [reply] });
    const posts = newConnection().model(
      'Post',
      new Schema({ replies: [reply], kind: String, subject: { type: Schema.Types.ObjectId, refPath: 'kind' } }),
    );
    class ReplyDto {
      @AutoMap() text!: string;
      @AutoMap(() => [ReplyDto]) replies!: ReplyDto[];
    }
    const Dto = defineModel('Dto', { replies: [ReplyDto], subjectId: String });
    const mapper = newMapper();
    mapper.createMap(posts, Dto);
    for (const post of forms(
      { subject: oid(9), replies: [{ text: 'a', author: 'x', replies: [{ text: 'b', replies: [] }] }] },
      posts,
    ))
      expect(mapper.map(post, posts, Dto)).toEqual({
        subjectId: hex(9),
        replies: [{ text: 'a', replies: [{ text: 'b', replies: [] }] }],
      });
  });

  describe('findOptionsFor', () => {
    it('selects what the DTO reads, and populates nothing for a key', () => {
      const { select, populate } = findOptionsFor(catMapper(), Cat, CatDto);
      expect(Object.keys(select).sort().join(' ')).toBe(
        '_id chip.code createdAt home.city name nickname owner spares tags visits._id visits.reason',
      );
      expect(populate).toEqual([]);
    });

    it('populates references at any depth, and goes to a query as it is', () => {
      const Dto = defineModel('Dto', { owner: OwnerDto, visits: [defineModel('Visit', { vetName: String })] });
      const mapper = newMapper();
      mapper.createMap(Cat, Dto);
      const { select, populate } = findOptionsFor(mapper, cats, Dto);
      expect(populate).toEqual([
        { path: 'visits.vet', select: { _id: 1, name: 1 }, populate: [] },
        { path: 'owner', select: { _id: 1, name: 1 }, populate: [] },
      ]);
      for (const query of [cats.find().select(select).populate(populate), cats.find({}, select, { populate })]) {
        expect(query.projection()).toEqual({ _id: 1, owner: 1, 'visits.vet': 1 });
        expect(query.getPopulatedPaths()).toEqual(['visits.vet', 'owner']);
      }
    });

    it('selects all for a virtual, and follows groups', () => {
      class Dto {
        @AutoMap() url!: string;
        @AutoMap({ groups: ['admin'] }) secret!: string;
      }
      const mapper = newMapper();
      mapper.createMap(Cat, Dto).forMember('secret', (m) => m.mapFrom('secret'));
      expect(findOptionsFor(mapper, Cat, Dto).select).toEqual({});
      expect(findOptionsFor(mapper, Cat, Dto, { groups: ['admin'] }).select).toEqual({ '+secret': 1 });
    });

    it('refuses other options, and a mapper without the strategy', () => {
      expect(() => findOptionsFor(catMapper(), Cat, CatDto, { where: {} } as any)).toThrow("no option 'where'");
      const mapper = create();
      mapper.createMap(OwnerDto, OwnerDto);
      expect(() => findOptionsFor(mapper, OwnerDto, OwnerDto)).toThrow("Is the ORM's strategy set?");
      expect(() => mongoose(connection as any)).toThrow('There is no option');
    });
  });
});
