import {
  createMapper,
  defineModel,
  enumOf,
  mapOf,
  MapperIntersectionType,
  MapperOmitType,
  MapperPartialType,
  MapperPickType,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  tupleOf,
  type Infer,
  type Model,
  type ModelRef,
  type TypeRef,
} from 'nestjs-profile-mapper/core';
import 'nestjs-profile-mapper/typeorm';
import { EntitySchema } from 'typeorm';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(verdict: Same<A, B>): void;
declare function typeOf<const R>(ref: R): { is<T>(verdict: Same<Infer<R>, T>): void };

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
class Tag {
  name!: string;
}
class Other {
  size!: number;
}

// A shape gives its type.
typeOf(
  defineModel('Row', {
    id: Number,
    big: BigInt,
    note: optional(String),
    at: nullable(Date),
    tags: [Tag],
    later: () => [Tag],
    role: enumOf(Role),
    kind: oneOf('a', 'b'),
    point: tupleOf(Number, String),
    set: setOf(String),
    map: mapOf(Tag),
    record: recordOf(Boolean),
    json: Object,
  }),
).is<{
  id: number;
  big: bigint;
  note?: string | undefined;
  at: Date | null;
  tags: Tag[];
  later: Tag[];
  role: (typeof Role)[keyof typeof Role];
  kind: 'a' | 'b';
  point: [number, string];
  set: Set<string>;
  map: Map<string, Tag>;
  record: Record<string, boolean>;
  json: unknown;
}>(true);

// A strategy wraps types that it knows only as a TypeRef.
declare const anyType: TypeRef;
typeOf(nullable(anyType)).is<unknown>(true);

// A type checks its shape.
interface Address {
  city: string;
}
const Address = defineModel<Address>('Address', { city: String });

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface Row {
  id: number;
  on: boolean;
  name: string | null;
  note?: string;
  both?: Date | null;
  role: Role;
  kind: 'a' | 'b';
  mixed: string | number;
  tags: Tag[];
  frozen: readonly string[];
  grid: (number | null)[][];
  address: Address;
  home: Address | null;
  point: [number, number];
  set: Set<string>;
  map: Map<string, Tag>;
  counts: Record<string, number>;
  settings: { theme: string } | null;
  extra?: Record<string, unknown>;
  anything: unknown;
  style?: { theme: string };
  kinds: readonly ('a' | 'b')[] | null;
  blocks?: { text: string }[];
  json: Json;
  maybeTags?: Tag[];
}
const right = {
  id: Number,
  on: Boolean,
  name: nullable(String),
  note: optional(String),
  both: optional(nullable(Date)),
  role: enumOf(Role),
  kind: String,
  mixed: oneOf(String, Number),
  tags: [Tag],
  frozen: [String],
  grid: [[nullable(Number)]],
  address: () => Address,
  home: nullable(Address),
  point: tupleOf(Number, Number),
  set: setOf(String),
  map: mapOf(Tag),
  counts: recordOf(Number),
  settings: Object,
  extra: optional(Object),
  anything: Object,
  style: optional(Object),
  kinds: nullable([String]),
  blocks: optional([Object]),
  json: Object,
  maybeTags: optional([Tag]),
} as const;
typeOf(defineModel<Row>('Row', right)).is<Row>(true);

interface Folder {
  parent: Folder | null;
  children: Folder[];
}
const Folder: Model<Folder> = defineModel<Folder>('Folder', {
  parent: () => nullable(Folder),
  children: () => [Folder],
});

// @ts-expect-error a member is missing
defineModel<Address>('Address', {});
// @ts-expect-error an optional member is missing
defineModel<{ a?: string }>('A', {});
// @ts-expect-error there is no such member
defineModel<Address>('Address', { city: String, zip: String });
// @ts-expect-error the wrong scalar
defineModel<Row>('Row', { ...right, id: String });
// @ts-expect-error a number is not free-form JSON
defineModel<Row>('Row', { ...right, id: Object });
// @ts-expect-error it cannot be null
defineModel<Row>('Row', { ...right, id: nullable(Number) });
// @ts-expect-error it can be null
defineModel<Row>('Row', { ...right, name: String });
// @ts-expect-error it can be absent
defineModel<Row>('Row', { ...right, note: String });
// @ts-expect-error absent is not null
defineModel<Row>('Row', { ...right, note: nullable(String) });
// @ts-expect-error it can be null as well as absent
defineModel<Row>('Row', { ...right, both: optional(Date) });
// @ts-expect-error it can be a number too
defineModel<Row>('Row', { ...right, mixed: oneOf(String) });
// @ts-expect-error values that the member cannot have
defineModel<Row>('Row', { ...right, kind: enumOf(['x', 'y']) });
// @ts-expect-error a list
defineModel<Row>('Row', { ...right, tags: Tag });
// @ts-expect-error a list of another class
defineModel<Row>('Row', { ...right, tags: [Other] });
// @ts-expect-error an optional list of another class
defineModel<Row>('Row', { ...right, maybeTags: optional([Other]) });
// @ts-expect-error not a list
defineModel<Row>('Row', { ...right, address: [Address] });
// @ts-expect-error another model
defineModel<Row>('Row', { ...right, address: Folder });
// @ts-expect-error a tuple of another length
defineModel<Row>('Row', { ...right, point: tupleOf(Number) });
// @ts-expect-error a Set of another type
defineModel<Row>('Row', { ...right, set: setOf(Number) });
// @ts-expect-error a record of another type
defineModel<Row>('Row', { ...right, counts: recordOf(String) });
// @ts-expect-error a value is not a type
defineModel('Row', { id: 1 });

// A schema gives its types.
const schema = z.object({
  at: z.date().nullable(),
  size: z.string().transform(Number),
  page: z.int().default(1),
  tags: z.array(z.object({ name: z.string() })).optional(),
});
const Parsed = defineModel('Parsed', schema);
same<typeof Parsed, Model<z.output<typeof schema>, z.input<typeof schema>>>(true);
typeOf([Parsed]).is<z.output<typeof schema>[]>(true);
export const mapped = createMapper().map(new Tag(), Tag, Parsed);
same<typeof mapped, z.input<typeof schema>>(true);
createMapper()
  .createMap(Tag, Parsed)
  .forMember('size', (m) => m.fromValue('3'));
createMapper()
  .createMap(Parsed, Other)
  .forMember('size', (m) => m.mapFrom((parsed) => parsed.size + parsed.page));

// An EntitySchema is a model.
const NoteSchema = new EntitySchema<Address>({ name: 'Note', columns: { city: { type: String } } });
typeOf(NoteSchema).is<Address>(true);
NoteSchema satisfies ModelRef<Address>;
// @ts-expect-error a schema of another type
NoteSchema satisfies ModelRef<Other>;

// Mapped types.
class User {
  id!: number;
  name!: string;
  password!: string;
}
typeOf(MapperPickType(User, ['id'])).is<Pick<User, 'id'>>(true);
typeOf(MapperOmitType(User, ['password'])).is<Omit<User, 'password'>>(true);
typeOf(MapperPartialType(User)).is<Partial<User>>(true);
typeOf(MapperIntersectionType(Tag, Other)).is<Tag & Other>(true);
// @ts-expect-error there is no such member
MapperOmitType(User, ['pasword']);
