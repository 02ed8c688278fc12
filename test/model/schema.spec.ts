import { createMapper, defineModel, type ModelRef } from 'nestjs-profile-mapper/core';
import { z } from 'zod';
import * as mini from 'zod/mini';

function map(value: object, source: ModelRef<any>, destination: ModelRef<any>) {
  const mapper = createMapper();
  mapper.createMap(source, destination);
  return mapper.map(value, source, destination);
}

const parse = (type: z.ZodType, value: unknown) =>
  createMapper().parse({ value }, defineModel('Box', z.object({ value: type }))).value;

const Point = z.object({ x: z.number() });
const Shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('dot'), x: z.number() }),
  z.object({ kind: z.literal('text'), text: z.string() }),
]);
const extra = { x: 1, secret: 's' };

describe('a model made of a zod schema', () => {
  it.each<[string, z.ZodType, given: unknown, expected: unknown, wrong: unknown]>([
    ['a string', z.email(), 'a', 'a', 1],
    ['an integer', z.int(), 1, 1, 'x'],
    ['a date', z.date(), '2025-01-02T00:00:00Z', new Date('2025-01-02T00:00:00Z'), true],
    ['a date as text', z.iso.datetime(), '2025-01-02T00:00:00Z', '2025-01-02T00:00:00Z', 1],
    ['a bigint', z.bigint(), 1n, 1n, 'x'],
    ['an enum', z.enum(['a', 'b']), 'b', 'b', 'c'],
    ['a literal', z.literal(1n), 1n, 1n, 2n],
    ['a nullable', z.string().nullable(), null, null, 1],
    ['an optional', z.string().optional(), undefined, undefined, 1],
    ['a required member', z.string(), '', '', undefined],
    ['an object', Point, extra, { x: 1 }, {}],
    ['a loose object', z.looseObject({ x: z.number() }), extra, { x: 1 }, {}],
    ['a list', z.array(Point), [extra], [{ x: 1 }], extra],
    ['a tuple', z.tuple([z.string(), Point]), ['a', extra], ['a', { x: 1 }], [1, extra]],
    ['a record', z.record(z.string(), Point), { a: extra }, { a: { x: 1 } }, { a: 1 }],
    ['a Set', z.set(Point), new Set([extra]), new Set([{ x: 1 }]), new Set([1])],
    ['a Map', z.map(z.string(), Point), new Map([['a', extra]]), new Map([['a', { x: 1 }]]), new Map([['a', 1]])],
    ['a union', z.union([z.string(), z.number()]), 1, 1, true],
    ['a union of objects', Shape, { kind: 'dot', ...extra }, { kind: 'dot', x: 1 }, { kind: 'other' }],
    ['an intersection', Point.and(z.object({ y: z.number() })), { ...extra, y: 2 }, { x: 1, y: 2 }, extra],
    ['an object with an id', Point.meta({ id: 'Point' }), extra, { x: 1 }, {}],
  ])('knows %s', (_, type, given, expected, wrong) => {
    expect(parse(type, given)).toEqual(expected);
    expect(() => parse(type, wrong)).toThrow(expect.objectContaining({ path: expect.stringMatching(/^value/) }));
  });

  it('passes z.json() as it is', () => {
    expect(parse(z.json(), { a: [1, null] })).toEqual({ a: [1, null] });
  });

  it("is the schema's output as a source and its input as a destination", () => {
    const schema = z.object({
      at: z
        .string()
        .transform((text) => new Date(text))
        .pipe(z.date()),
    });
    const [Event, Row] = [defineModel('Event', schema), defineModel('Row', { at: Date })];
    const at = new Date(0);
    expect(map({ at }, Row, Event)).toEqual({ at: '1970-01-01T00:00:00.000Z' });
    expect(() => map({ at }, Event, defineModel('Flag', { at: Boolean }))).toThrow('NO_CONVERSION');
  });

  it('may be recursive', () => {
    const folder = z.object({
      name: z.string(),
      get children() {
        return z.array(folder);
      },
    });
    const Folder = defineModel('Folder', folder);
    const tree = { name: 'a', secret: 1, children: [{ name: 'b', secret: 2, children: [] }] };
    expect(map(tree, Folder, Folder)).toEqual({ name: 'a', children: [{ name: 'b', children: [] }] });
  });

  it('lends its maps to the schemas that it is nested in', () => {
    const place = z.object({ town: z.string() });
    const Place = defineModel('Place', place);
    const Trip = defineModel('Trip', z.object({ from: place, to: place.describe('Where it ends') }));
    const City = defineModel('City', { name: String });
    const Route = defineModel('Route', { from: City, to: City });
    const mapper = createMapper();
    mapper.createMap(Place, City).forMember('name', (m) => m.mapFrom('town'));
    mapper.createMap(Trip, Route);
    expect(mapper.map({ from: { town: 'Oslo' }, to: { town: 'Rome' } }, Trip, Route)).toEqual({
      from: { name: 'Oslo' },
      to: { name: 'Rome' },
    });
  });

  it('is refused unless it is an object that can be written as JSON Schema', () => {
    expect(() => defineModel('Mini', mini.object({}) as any)).toThrow('does not follow Standard JSON Schema');
    expect(() => map({}, defineModel('Shape', Shape), defineModel('Point', Point))).toThrow('one object');
  });
});

describe("a model made of another library's schema", () => {
  const modelOf = (document: object) =>
    defineModel('Other', {
      '~standard': { vendor: 'other', jsonSchema: { input: () => document, output: () => document } },
    });

  it('is read from its JSON Schema alone', () => {
    const Node = modelOf({
      $ref: '#/$defs/a~1node',
      $defs: {
        'a/node': { properties: { id: { type: 'integer' }, next: { anyOf: [{ $ref: '#' }, { type: 'null' }] } } },
      },
    });
    const data = { id: '1', secret: 1, next: { id: '2', secret: 2, next: null } };
    expect(map(data, Node, Node)).toEqual({ id: 1, next: { id: 2, next: null } });
  });

  it('reports a reference that leads out of it', () => {
    const Outward = modelOf({ type: 'object', properties: { a: { $ref: 'other.json' } } });
    expect(() => map({}, Outward, Outward)).toThrow("refers to 'other.json'");
  });
});
