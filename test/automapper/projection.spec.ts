import { Test } from '@nestjs/testing';
import { Mapper, MapperModule } from 'nestjs-profile-mapper';
import {
  AutoMap,
  AutomapperModule,
  CamelCaseNamingConvention,
  classes,
  createMap,
  forMember,
  getMapperToken,
  ignore,
  type Mapper as OldMapper,
} from 'nestjs-profile-mapper/automapper';
import { projectTo, typeorm } from 'nestjs-profile-mapper/typeorm';
import { Column, DataSource, Entity, ManyToOne, PrimaryColumn } from 'typeorm';

@Entity()
class Author {
  @AutoMap() @PrimaryColumn() id!: number;
  @AutoMap() @Column() name!: string;
  @AutoMap() @Column() password!: string;
}
@Entity()
class Book {
  @AutoMap() @PrimaryColumn() id!: number;
  @AutoMap() @Column() title!: string;
  @AutoMap() @ManyToOne(() => Author, { cascade: true }) author!: Author;
}
class AuthorDto {
  @AutoMap() id!: number;
  @AutoMap() password?: string;
}
class BookDto {
  @AutoMap() title!: string;
  @AutoMap() author!: AuthorDto;
}
class BylineDto {
  @AutoMap() authorName?: string;
}

it('projectTo reads what an old mapping needs', async () => {
  const old = AutomapperModule.forRoot({
    strategyInitializer: classes(),
    namingConventions: new CamelCaseNamingConvention(),
  });
  const app = await Test.createTestingModule({
    imports: [old, MapperModule.forRoot({ strategy: typeorm() })],
  }).compile();
  const mapper = app.get<OldMapper>(getMapperToken());
  createMap(
    mapper,
    Author,
    AuthorDto,
    forMember((d) => d.password, ignore()),
  );
  createMap(mapper, Book, BookDto);
  createMap(mapper, Book, BylineDto);

  const database = await new DataSource({
    type: 'sqlite',
    database: ':memory:',
    entities: [Author, Book],
    synchronize: true,
  }).initialize();
  try {
    const books = database.getRepository(Book);
    await books.save([
      { id: 1, title: 'Notes', author: { id: 2, name: 'Ada', password: 'secret' } },
      { id: 2, title: 'Saga' },
    ]);
    const logged = jest.spyOn(database.logger, 'logQuery');
    expect(await projectTo(app.get(Mapper), books, BookDto)).toEqual([
      { title: 'Notes', author: { id: 2 } },
      { title: 'Saga', author: null },
    ]);
    const sql = logged.mock.calls.map(([query]) => query).join();
    expect([sql.includes('title'), sql.includes('password')]).toEqual([true, false]);
    expect(await projectTo(app.get(Mapper), books, BylineDto)).toEqual([{ authorName: 'Ada' }, {}]);
  } finally {
    await database.destroy();
  }
});
