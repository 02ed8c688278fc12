// Feeds data without end to every entry point, and prints how each one ends.
import { AutoMap, createMapper, type Mapper } from 'nestjs-profile-mapper/core';
import { mapDeep, renameKeys } from 'nestjs-profile-mapper/plain';

class Item {
  @AutoMap(() => Number) id = 0;
  @AutoMap(() => [Item]) links: any = [];
}
class ItemDto {
  @AutoMap(() => Number) id!: number;
  @AutoMap(() => [ItemDto]) links!: ItemDto[];
}
class Box {
  @AutoMap() content: unknown;
}

/** Each object has two links to the next, so there are 2^length ways through it. */
function ladder(length: number, isClosed: boolean) {
  const all = Array.from({ length }, (_, id): Item => ({ id, links: [] }));
  for (const [id, item] of all.entries()) {
    const next = all[id + 1] ?? (isClosed && all[0]);
    if (next) item.links = [next, next];
  }
  return all[0]!;
}

const DATA = { chain: ladder(100_000, false), loop: ladder(100, true) };

async function drain(items: AsyncIterable<unknown>) {
  for await (const item of items) void item;
}

function raise(result: { ok: boolean; errors?: readonly Error[] }) {
  if (result.errors) throw result.errors[0]!;
}

function withLinks(mapper: Mapper, rule: (member: any) => any) {
  mapper.createMap(Item, ItemDto).forMember('links', rule);
  return mapper;
}

function callsOn(compile: boolean): Record<string, (data: Item) => unknown> {
  const mapper = createMapper({ compile });
  mapper.createMap(Item, ItemDto);
  mapper.createMap(Box, Box);
  mapper.createMap(Item, Box).forMember('content', (m) => m.mapFrom((item) => ({ item })).clone());
  const by = (rule: (member: any) => any) => withLinks(createMapper({ compile }), rule);
  const fresh = () => Array.from({ length: 10 }, () => new Item());
  return {
    map: (data) => mapper.map(data, Item, ItemDto),
    mapArray: (data) => mapper.mapArray([data], Item, ItemDto),
    mapInto: (data) => mapper.mapInto(data, new ItemDto(), Item, ItemDto),
    mapAsync: (data) => mapper.mapAsync(data, Item, ItemDto),
    mapArrayAsync: (data) => mapper.mapArrayAsync([data], Item, ItemDto),
    mapIntoAsync: (data) => mapper.mapIntoAsync(data, new ItemDto(), Item, ItemDto),
    mapStream: (data) => drain(mapper.mapStream([data], Item, ItemDto)),
    tryMap: (data) => raise(mapper.tryMap(data, Item, ItemDto)),
    toFunction: (data) => mapper.toFunction(Item, ItemDto)(data),
    trace: (data) => mapper.trace(data, Item, ItemDto),
    parse: (data) => mapper.parse(data, ItemDto),
    tryParse: (data) => raise(mapper.tryParse(data, ItemDto)),
    'member of unknown type': (data) => mapper.map({ content: data }, Box, Box),
    clone: (data) => mapper.map(data, Item, Box),
    'function rule': (data) => by((m) => m.mapFrom((item: Item) => item.links)).map(data, Item, ItemDto),
    'async rule': (data) =>
      by((m) => m.mapFrom('links').transform(async (all: Item[]) => all)).mapAsync(data, Item, ItemDto),
    load: (data) =>
      by((m) => m.load((keys: Item[]) => new Map(keys.map((key) => [key, key])))).map(data, Item, ItemDto),
    'fresh objects on each fetch': (data) => by((m) => m.mapFrom(async () => fresh())).mapAsync(data, Item, ItemDto),
    renameKeys: (data) => renameKeys(data, 'snake_case'),
    mapDeep: (data) => mapDeep(data, { number: (n) => n }),
  };
}

async function main() {
  const endings: Record<string, string> = {};
  for (const compile of [true, false]) {
    for (const [call, run] of Object.entries(callsOn(compile))) {
      for (const [kind, data] of Object.entries(DATA)) {
        const name = `${kind}, ${call}, ${compile ? 'compiled' : 'walked'}`;
        try {
          await run(data);
          endings[name] = 'accepted';
        } catch (error: any) {
          endings[name] = error.code ?? String(error);
        }
      }
    }
  }
  console.log(JSON.stringify(endings));
}

void main();
