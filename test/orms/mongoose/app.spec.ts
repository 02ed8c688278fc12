import {
  Body,
  Controller,
  Get,
  Global,
  Module,
  Patch,
  Post,
  ValidationPipe,
  type INestApplication,
} from '@nestjs/common';
import { getConnectionToken, InjectModel, MongooseModule } from '@nestjs/mongoose';
import { Test } from '@nestjs/testing';
import type { Connection, Model } from 'mongoose';
import { InjectMapper, MapperModule, MapPipe, MapResponse, type Mapper } from 'nestjs-profile-mapper';
import { mongoose } from 'nestjs-profile-mapper/mongoose';
import request from 'supertest';
import {
  Cat,
  CatDto,
  CatProfile,
  CatSchema,
  CreateCatDto,
  hex,
  newConnection,
  Owner,
  OwnerSchema,
  TOM,
  tom,
  UpdateCatDto,
} from './shelter';

/** It stands where `MongooseModule.forRoot()` would, which needs a server. */
@Global()
@Module({ providers: [{ provide: getConnectionToken(), useFactory: newConnection }], exports: [getConnectionToken()] })
class ConnectionModule {}

@Controller('cats')
class CatsController {
  constructor(
    @InjectModel(Cat.name) private readonly cats: Model<Cat>,
    @InjectMapper() private readonly mapper: Mapper,
  ) {}

  @Get()
  @MapResponse(Cat, CatDto)
  list() {
    return [this.cats.hydrate(tom()), tom()];
  }

  @Post()
  @MapResponse(Cat, CatDto)
  async create(@Body(MapPipe(CreateCatDto, Cat)) given: CreateCatDto) {
    const cat = new this.cats(given).set('createdAt', new Date(0));
    await cat.validate();
    return cat;
  }

  @Patch()
  update(@Body() given: UpdateCatDto) {
    return this.mapper.mapInto(given, this.cats.hydrate(tom()), UpdateCatDto, Cat).getChanges();
  }
}

describe.each([
  ['by the classes alone', MapperModule.forRoot({ strategy: mongoose(), strict: true })],
  [
    'with the connection',
    MapperModule.forRootAsync({
      inject: [getConnectionToken()],
      useFactory: (connection: Connection) => ({ strategy: mongoose({ connection }), strict: true }),
    }),
  ],
])('a Nest app on Mongoose, %s', (_name, mapperModule) => {
  let app: INestApplication;
  const http = () => request(app.getHttpServer());

  beforeAll(async () => {
    const models = MongooseModule.forFeature([
      { name: Cat.name, schema: CatSchema },
      { name: Owner.name, schema: OwnerSchema },
    ]);
    const module = await Test.createTestingModule({
      imports: [ConnectionModule, models, mapperModule],
      controllers: [CatsController],
      providers: [CatProfile],
    }).compile();
    app = module
      .createNestApplication({ logger: false })
      .useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
    await app.init();
  });
  afterAll(() => app.close());

  it('sends documents and lean rows alike', async () => {
    await http()
      .get('/cats')
      .expect(200, JSON.stringify([TOM, TOM]));
  });

  it('creates a document', async () => {
    const { body } = await http()
      .post('/cats')
      .send({ name: 'Kit', ownerId: hex(2), tagIds: [hex(3)] })
      .expect(201);
    expect(body).toMatchObject({ name: 'Kit', ownerId: hex(2), tagIds: [hex(3)], visits: [] });
    await http().post('/cats').send({ name: 'Kit', ownerId: 'nope' }).expect(400);
  });

  it('updates what the request said, and refuses another key', async () => {
    await http()
      .patch('/cats')
      .send({ name: 'Tom', age: 5 })
      .expect(200, { $set: { age: 5 } });
    await http()
      .patch('/cats')
      .send({ id: hex(9) })
      .expect(400);
    await http().patch('/cats').send({ name: null }).expect(400);
  });
});
