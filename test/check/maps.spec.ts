import { CORE, TestProject } from './project.js';

const classes = (...names: string[]) =>
  names.map((name) => `export class ${name} { @AutoMap() list!: string[] }`).join('\n');

describe('check', () => {
  it('finds the classes of every kind of map, and no others', () => {
    const found =
      'Mapped Profiled Included Base With Response Intercepted Piped Parsed Tried Many One Counted Options Nested Inherited Picked Omitted Reversed'.split(
        ' ',
      );
    const { written, reported } = new TestProject({
      'barrel.ts': `export { MapResponse as Responds } from 'nestjs-profile-mapper'; export * from './dto.js';`,
      'dto.ts': `import { AutoMap, MapperOmitType } from '${CORE}';
        import { PartialType, PickType } from '@nestjs/swagger';
        ${classes(...found, 'Unused', 'Source', 'Verbatim', 'Left')}
        export class Holder extends Inherited { @AutoMap(() => [Nested]) nested!: Nested[] }
        export class Pick extends PartialType(PickType(Picked, ['list'] as const)) {}
        export class Omit extends MapperOmitType(Omitted, []) {}
        export class Empty extends MapperOmitType(Left, ['list']) {}
        export class Open { @AutoMap(() => Object) part!: unknown }`,
      'main.ts': `import { createMapper, MapInterceptor, MapperProfile, MapPipe as Pipe } from 'nestjs-profile-mapper';
        import * as compat from 'nestjs-profile-mapper/automapper';
        import { findOptionsFor, projectAndCount, projectOne, projectTo } from 'nestjs-profile-mapper/typeorm';
        import type { Repository } from 'typeorm';
        import * as d from './barrel.js';
        declare const rows: Repository<d.Source>;
        const mapper = createMapper();
        mapper.createMap(d.Source, d.Mapped).include(d.Source, d.Included).includeBase(d.Source, d.Base);
        mapper.createMap(d.Source, d.Open).forMember('part', (m) => m.mapWith(d.With));
        mapper.createMap(d.Reversed, d.Mapped).reverseMap();
        export class Profile extends MapperProfile {
          configure() { this.createMap(d.Source, d.Profiled); this.createMap(d.Source, d.Holder); }
        }
        d.Responds(d.Source, d.Response);
        MapInterceptor(d.Source, d.Intercepted);
        Pipe(d.Source, d.Piped);
        mapper.parse([], [d.Parsed]); mapper.tryParse({}, d.Tried);
        mapper.parse({}, d.Pick); mapper.parse({}, d.Omit); mapper.parse({}, d.Empty);
        projectTo(mapper, rows, d.Many); projectOne(mapper, rows, d.One);
        projectAndCount(mapper, rows, d.Counted); findOptionsFor(mapper, rows, d.Options);
        const other = { createMap(a: unknown, b: unknown) { return [a, b]; } };
        other.createMap(d.Source, d.Unused);
        compat.createMap(null!, d.Source, d.Verbatim);`,
    }).fix();
    expect(Object.keys(written)).toEqual(found.map((name) => `${name}.list`));
    expect(reported).toEqual({});
  });

  it('compares a DTO with the entity that fills it', () => {
    const project = new TestProject({
      'entity.ts': `import { Column, Entity, OneToMany } from 'typeorm';
        @Entity() export class Line { @Column({ nullable: true }) note!: string }
        @Entity() export class Order {
          @Column('text', { nullable: true }) coupon!: string | null;
          @Column('text', { nullable: true }) memo!: string | null;
          @Column('json') extra!: { a: number };
          @OneToMany(() => Line, 'order') lines!: Line[];
        }`,
      'dto.ts': `import { AutoMap, createMapper } from '${CORE}';
        import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
        import { Line, Order } from './entity.js';
        class LineDto { @AutoMap() note!: string; @AutoMap() count?: number }
        class OrderDto {
          @AutoMap() coupon!: string;
          @AutoMap() memo!: string;
          @AutoMap(() => [LineDto]) lines?: LineDto[];
          @ApiPropertyOptional() said?: string;
          @ApiProperty({ enum: ['a'] }) narrow?: string;
          @AutoMap() entity!: Line | null;
        }
        const map = createMapper().createMap(Order, OrderDto);
        map.forMember((d) => d.memo, (m) => m.nullSubstitution('')).reverseMap();`,
    });
    expect(project.fix()).toEqual({
      written: {
        'LineDto.count': '@AutoMap(() => optional(Number))',
        'OrderDto.lines': '@AutoMap(() => optional([LineDto]))',
      },
      reported: {
        'LineDto.note': expect.stringContaining('The nullable column Line.note fills it.'),
        'OrderDto.coupon': expect.stringContaining('The nullable column Order.coupon fills it.'),
        'OrderDto.narrow': expect.stringContaining('Add @IsOptional()'),
        'OrderDto.entity': expect.stringContaining('Line is an entity'),
      },
    });
  });

  it('adds no @AutoMap where that would drop or add a field of GraphQL', () => {
    const dto = `import { AutoMap, createMapper } from '${CORE}';
      import { Field } from '@nestjs/graphql';
      import { IsOptional } from 'class-validator';
      class Fields { @Field() id!: string; @IsOptional() tags!: string[] }
      class Mixed { @AutoMap() list!: string[]; @Field() left!: string[] }
      createMapper().createMap(Fields, Mixed).reverseMap();`;
    const onlyFields = expect.stringContaining('@Field declares no member');
    expect(new TestProject({ 'dto.ts': dto }).fix()).toEqual({
      written: { 'Mixed.list': '@AutoMap(() => [String])' },
      reported: { 'Fields.tags': onlyFields, 'Mixed.left': onlyFields },
    });
  });

  it('changes nothing about which members are mapped', () => {
    const dto = `import { AutoMap, createMapper, Ignore } from '${CORE}';
      import { createMap } from 'nestjs-profile-mapper/automapper';
      import { Exclude, Expose } from 'class-transformer';
      class Tag { @AutoMap() name!: string }
      class Bare { name!: string }
      class Money { constructor(public cents: number) {} }
      class Source { @AutoMap() tags!: Tag[]; @AutoMap() text!: string | null; forgotten!: string; kept: Tag[] = [] }
      class Dto {
        @AutoMap() forgotten!: string;
        undeclared!: string[];
        @Ignore() ignored!: string[];
        @AutoMap() bare!: Bare | null;
        @AutoMap() price!: Money | null;
      }
      @Exclude() class Closed { @Expose() shown!: string[]; @AutoMap() hidden!: string[] }
      class Plain { id = 1; note: string | null = null; list: string[] = [] }
      class Both { @AutoMap() id!: number; secrets: string[] = [] }
      class Shared { @AutoMap() list!: string[] }
      const mapper = createMapper();
      mapper.createMap(Source, Dto);
      mapper.createMap(Plain, Both).reverseMap();
      mapper.createMap(Source, Closed);
      mapper.createMap(Plain, Plain);
      mapper.createMap(Plain, Shared);
      createMap(null!, Shared, Shared);`;
    expect(new TestProject({ 'dto.ts': dto }, { target: 'ES2021' }).fix()).toEqual({
      written: {
        'Source.tags': '@AutoMap(() => [Tag])',
        'Dto.price': '@AutoMap(() => nullable(Money))',
        'Closed.shown': '@AutoMap(() => [String])',
      },
      reported: {
        'Bare.name': expect.stringContaining('No decorator declares it'),
        'Source.forgotten': expect.stringContaining('No decorator declares it'),
        'Dto.undeclared': expect.stringContaining('No decorator declares it'),
        'Dto.bare': expect.stringContaining('No member of Bare is declared'),
        'Plain.list': expect.stringContaining('one would hide its other fields'),
        'Both.secrets': expect.stringContaining('Its class is also a source'),
        'Shared.list': expect.stringContaining('/automapper'),
      },
    });
  });
});
