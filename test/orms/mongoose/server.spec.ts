import { Body, Controller, Get, Param, Patch, Post, ValidationPipe, type INestApplication } from '@nestjs/common';
import { getConnectionToken, InjectModel, MongooseModule } from '@nestjs/mongoose';
import { Test } from '@nestjs/testing';
import fc from 'fast-check';
import { Schema, Types, type Connection, type Model } from 'mongoose';
import {
  createMapper,
  InjectMapper,
  MapperModule,
  MapPipe,
  MapResponse,
  optional,
  recordOf,
  type Mapper,
} from 'nestjs-profile-mapper';
import { findOptionsFor, mongoose } from 'nestjs-profile-mapper/mongoose';
import { count, distinct } from 'nestjs-profile-mapper/plain';
import request from 'supertest';
import { dto } from '../dto.js';
import {
  ada,
  Cat,
  CatDto,
  CatProfile,
  CatSchema,
  ChipDto,
  CreateCatDto,
  hex,
  oid,
  Owner,
  OwnerDto,
  OwnerSchema,
  Tag,
  TagSchema,
  TOM,
  tom,
  UpdateCatDto,
} from './shelter.js';

const url = process.env.TEST_MONGODB;
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

@Controller('cats')
class CatsController {
  constructor(
    @InjectModel(Cat.name) private readonly cats: Model<Cat>,
    @InjectMapper() private readonly mapper: Mapper,
  ) {}

  @Get(':id')
  @MapResponse(Cat, CatDto)
  one(@Param('id') id: string) {
    const { select, populate } = findOptionsFor(this.mapper, this.cats, CatDto);
    return this.cats.findById(id).select(select).populate(populate).lean();
  }

  @Post()
  @MapResponse(Cat, CatDto)
  create(@Body(MapPipe(CreateCatDto, Cat)) cat: CreateCatDto) {
    return this.cats.create(cat);
  }

  @Patch(':id')
  @MapResponse(Cat, CatDto)
  async update(@Param('id') id: string, @Body() changes: UpdateCatDto) {
    return this.mapper.mapInto(changes, await this.cats.findById(id).orFail(), UpdateCatDto, Cat).save();
  }
}

const stored = () => ({
  cats: [tom(), { _id: oid(7), name: 'Kit', age: 1, owner: oid(8), tags: [], visits: [], createdAt: new Date(0) }],
  owners: [ada(), { _id: oid(8), name: 'Bo' }],
  tags: [
    { _id: oid(3), label: 'old' },
    { _id: oid(4), label: 'shy' },
  ],
});

(url ? describe : describe.skip)('Mongoose on a MongoDB server', () => {
  let app: INestApplication;
  let connection: Connection;
  const http = () => request(app.getHttpServer());
  const newMapper = () => createMapper({ strategy: mongoose({ connection }), strict: true });

  async function reset() {
    for (const [name, rows] of Object.entries(stored())) {
      await connection.collection(name).deleteMany({});
      await connection.collection(name).insertMany(rows);
    }
  }

  /** Every collection as the driver reads it, without what Mongoose updates by itself. */
  async function contents() {
    const options = { projection: { updatedAt: 0, __v: 0 }, sort: { _id: 1 } } as const;
    const read = async (name: string) => [name, await connection.collection(name).find({}, options).toArray()];
    return Object.fromEntries(await Promise.all(Object.keys(stored()).map(read)));
  }

  /** The query of `findOptionsFor`, as documents and as lean rows. */
  function narrowed(mapper: Mapper, model: Model<any>, Dto: any) {
    const { select, populate } = findOptionsFor(mapper, model, Dto);
    const query = () => model.find().sort('_id').select(select).populate(populate);
    return Promise.all([query(), query().lean()]);
  }

  beforeAll(async () => {
    const module = await Test.createTestingModule({
      imports: [
        MongooseModule.forRoot(url!, { dbName: 'shelter' }),
        MongooseModule.forFeature([
          { name: Cat.name, schema: CatSchema },
          { name: Owner.name, schema: OwnerSchema },
          { name: Tag.name, schema: TagSchema },
        ]),
        MapperModule.forRootAsync({
          inject: [getConnectionToken()],
          useFactory: (connection: Connection) => ({ strategy: mongoose({ connection }), strict: true }),
        }),
      ],
      controllers: [CatsController],
      providers: [CatProfile],
    }).compile();
    app = module
      .createNestApplication({ logger: false })
      .useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
    await app.listen(0, '127.0.0.1');
    connection = app.get(getConnectionToken());
  });
  beforeEach(reset);
  afterAll(() => app.close());

  it('answers a route from a narrowed query', async () => {
    await http()
      .get(`/cats/${hex(1)}`)
      .expect(200, JSON.stringify(TOM));
  });

  it('stores a POST with real keys and the defaults of the schema', async () => {
    const before = await contents();
    const body = { name: 'Zed', ownerId: hex(2), tagIds: [hex(3)], visits: [{ reason: 'shots' }], city: 'York' };
    const { id } = (await http().post('/cats').send(body).expect(201)).body;
    const cat = {
      _id: new Types.ObjectId(id as string),
      name: 'Zed',
      age: 1,
      owner: oid(2),
      tags: [oid(3)],
      visits: [{ _id: expect.any(Types.ObjectId), reason: 'shots' }],
      home: { city: 'York' },
      createdAt: expect.anything(),
    };
    expect(await contents()).toEqual({ ...before, cats: [...before.cats, cat] });
  });

  it('stores what a PATCH said and nothing else, or refuses it and stores nothing', async () => {
    const text = fc.constantFrom('Tom', 'cough', 'A1', '$name', '');
    const word = text.filter(Boolean);
    const visit = (id?: number) => word.map((reason) => ({ id: id ? hex(id) : undefined, reason }));
    const bodies = fc.record(
      {
        id: fc.constantFrom(hex(1), hex(1), hex(1), hex(7)),
        name: fc.option(word),
        age: fc.option(fc.nat(9)),
        ownerId: fc.constantFrom(hex(2), hex(8), hex(8), 'nope'),
        tagIds: fc.shuffledSubarray([hex(3), hex(4)]),
        visits: fc.tuple(visit(5), visit(6), visit()).chain((all) => fc.shuffledSubarray(all)),
        chip: fc.option(fc.record({ code: word })),
        city: fc.option(text),
      },
      { requiredKeys: [] },
    );
    const statuses = new Set<number>();
    const property = fc.asyncProperty(bodies, async (body) => {
      await reset();
      const expected = await contents();
      // The DTO lets any text through as a key, and a failed conversion in a handler is a 500.
      const refusals = [
        ...(body.id === hex(7) || body.name === null ? [400] : []),
        ...(body.ownerId === 'nope' ? [500] : []),
      ];
      const { status } = await http()
        .patch(`/cats/${hex(1)}`)
        .send(body);
      statuses.add(status);
      if (refusals.length === 0) {
        const [cat] = expected.cats;
        if (body.name !== undefined) cat.name = body.name;
        if (body.age !== undefined) cat.age = body.age;
        if (body.ownerId) cat.owner = oid(Number(body.ownerId));
        if (body.tagIds) cat.tags = body.tagIds.map((id) => oid(Number(id)));
        if (body.chip !== undefined) cat.chip = body.chip && { ...cat.chip, ...body.chip };
        if (body.city !== undefined) cat.home.city = body.city;
        const visitOf = (id?: string) =>
          tom().visits.find(({ _id }) => String(_id) === id) ?? { _id: expect.any(Types.ObjectId) };
        if (body.visits) cat.visits = body.visits.map(({ id, reason }) => ({ ...visitOf(id), reason }));
      }
      expect(refusals.length > 0 ? refusals : [200]).toContain(status);
      expect(await contents()).toEqual(expected);
    });
    await fc.assert(property, RUNS);
    expect([...statuses].sort()).toEqual([200, 400, 500]);
  }, 60_000);

  it('stores a PATCH through findByIdAndUpdate, and through a narrowed, populated document', async () => {
    const [mapper, cats, expected] = [newMapper().addProfile(CatProfile), connection.model(Cat.name), await contents()];
    await cats.findByIdAndUpdate(hex(1), mapper.map({ age: 5, ownerId: hex(8) }, UpdateCatDto, Cat));
    const cat = await cats.findById(hex(1)).select('tags chip.code home.city').populate('tags', 'label');
    await mapper.mapInto({ tagIds: [hex(4)], chip: { code: 'Z9' }, city: 'York' }, cat, UpdateCatDto, Cat).save();
    Object.assign(expected.cats[0], {
      age: 5,
      owner: oid(8),
      tags: [oid(4)],
      chip: { code: 'Z9', pin: '1234' },
      home: { city: 'York', street: 'Mill Lane' },
    });
    expect(await contents()).toEqual(expected);
  });

  describe('a subdocument with a path that has select: false', () => {
    const Key = dto({ id: String, label: String });
    const Request = dto({ main: optional(dto({ label: String })), keys: optional([Key]) });
    const key = (id: number, label: string) => ({ _id: oid(id), label, secret: `secret ${id}` });
    const row = () => ({ _id: oid(1), main: key(2, 'a'), keys: [key(3, 'b'), key(4, 'c')] });
    let rings: Model<any>;
    const storedRing = () => rings.collection.findOne({}, { projection: { __v: 0 } });

    async function patch(body: object, select = '') {
      const mapper = newMapper();
      mapper.createMap(Request, rings).forMember('keys', (m) => m.mergeBy('id'));
      await mapper.mapInto(body, await rings.findOne().select(select), Request, rings).save();
    }

    beforeAll(() => {
      const schema = new Schema({ label: String, secret: { type: String, select: false } });
      rings = connection.model('Ring', new Schema({ main: schema, keys: [schema] }));
    });
    beforeEach(async () => {
      await rings.deleteMany();
      await rings.create(row());
    });

    it('keeps it when the others change', async () => {
      await patch({ main: { label: 'x' }, keys: [3, 4].map((id) => ({ id: hex(id), label: 'y' })) });
      expect(await storedRing()).toEqual({ ...row(), main: key(2, 'x'), keys: [key(3, 'y'), key(4, 'y')] });
    });

    it('is taken out of its list only if that path was loaded', async () => {
      const body = { keys: [{ id: hex(4), label: 'c' }] };
      await expect(patch(body)).rejects.toMatchObject({ code: 'NOT_LOADED' });
      expect(await storedRing()).toEqual(row());
      await patch(body, '+keys.secret');
      expect(await storedRing()).toEqual({ ...row(), keys: [key(4, 'c')] });
    });

    it('is read by a rule from a narrowed query', async () => {
      const [mapper, Dto] = [newMapper(), dto({ secret: String, labels: [String], secrets: [String] })];
      mapper
        .createMap(rings, Dto)
        .forMember('secret', (m) => m.mapFrom('main.secret'))
        .forMember('labels', (m) => m.mapFrom('keys').transform((keys: any) => keys.map((one: any) => one.label)))
        .forMember('secrets', (m: any) => m.mapFrom('keys').convertUsing(distinct('secret')));
      for (const rows of await narrowed(mapper, rings, Dto)) {
        expect(mapper.mapArray(rows, rings, Dto)).toEqual([
          { secret: 'secret 2', labels: ['b', 'c'], secrets: ['secret 3', 'secret 4'] },
        ]);
      }
    });
  });

  it('gives the same DTO from a narrowed query as from whole documents', async () => {
    const members = {
      id: String,
      name: String,
      age: Number,
      nickname: optional(String),
      url: String,
      secret: optional(String),
      owner: OwnerDto,
      ownerId: String,
      ownerName: String,
      ownerEmail: optional(String),
      tags: [dto({ label: String })],
      tagIds: [String],
      visits: [dto({ reason: String, vetName: optional(String), vetId: optional(String) })],
      visitCount: Number,
      chip: optional(ChipDto),
      chipPin: optional(String),
      spares: optional(recordOf(ChipDto)),
      home: optional(dto({ street: String })),
      homeCity: optional(String),
    };
    const cats = connection.model(Cat.name);
    const whole = await cats.find().sort('_id').select('+secret').populate(['owner', 'tags', 'visits.vet']);
    const property = fc.asyncProperty(fc.subarray(Object.entries(members), { minLength: 1 }), async (picked) => {
      const shape = Object.fromEntries(picked);
      const [mapper, Dto] = [newMapper(), dto(shape)];
      const map = mapper.createMap(Cat, Dto);
      if (shape.secret) map.forMember('secret', (m: any) => m.mapFrom('secret'));
      if (shape.visitCount) map.forMember('visitCount', (m: any) => m.mapFrom('visits').convertUsing(count()));
      const expected = mapper.mapArray(whole, Cat, Dto);
      for (const rows of await narrowed(mapper, cats, Dto)) expect(mapper.mapArray(rows, Cat, Dto)).toEqual(expected);
    });
    await fc.assert(property, RUNS);
  }, 60_000);

  it('populates virtuals, and references within a Map', async () => {
    const seat = new Schema({ row: Number, holder: { type: Schema.Types.ObjectId, ref: 'Owner' } });
    const schema = new Schema({ keeper: Schema.Types.ObjectId, seats: { type: Map, of: seat } });
    schema.virtual('cats', { ref: 'Cat', localField: 'keeper', foreignField: 'owner' });
    schema.virtual('catCount', { ref: 'Cat', localField: 'keeper', foreignField: 'owner', count: true });
    const clubs = connection.model('Club', schema);
    await clubs.create({ keeper: oid(2), seats: { chair: { row: 1, holder: oid(8) } } });
    const Dto = dto({ cats: [dto({ name: String })], catCount: Number, seats: recordOf(dto({ holderName: String })) });
    const mapper = newMapper();
    mapper.createMap(clubs, Dto);
    for (const rows of await narrowed(mapper, clubs, Dto)) {
      expect(mapper.mapArray(rows, clubs, Dto)).toEqual([
        { cats: [{ name: 'Tom' }], catCount: 1, seats: { chair: { holderName: 'Bo' } } },
      ]);
    }
  });

  it("reads BSON's values as the server gives them", async () => {
    const schema = new Schema({ tiny: 'Decimal128', big: BigInt, small: BigInt, ratio: 'Double', uuid: 'UUID' });
    const samples = connection.model('Sample', schema);
    const values = { tiny: '0.00000005', big: '9007199254740993', small: '7', ratio: 2 };
    const uuid = '09190f70-3d30-11e5-8814-0f4df9a59c41';
    await samples.create({ ...values, uuid });
    const Dto = dto({ tiny: String, big: String, small: String, ratio: Number, uuid: String });
    const mapper = newMapper();
    mapper.createMap(samples, Dto);
    for (const rows of await narrowed(mapper, samples, Dto))
      expect(mapper.mapArray(rows, samples, Dto)).toEqual([{ ...values, uuid }]);
  });
});
