import { createMapper, defineModel, type MapperOptions } from 'nestjs-profile-mapper/core';

const Row = defineModel('Row', { n: Number });

/** For each call, whether its rule was called by generated code. */
function callsGeneratedCode(options: MapperOptions) {
  const callers: boolean[] = [];
  const mapper = createMapper(options);
  mapper
    .createMap(Row, Row)
    .forMember('n', (m) => m.mapFrom(() => callers.push(new Error().stack!.split('\n')[2]!.includes('eval at'))));
  mapper.map({ n: 1 }, Row, Row);
  mapper.map({ n: 1 }, Row, Row, { context: 1 });
  mapper.mapArray([{ n: 1 }], Row, Row);
  mapper.toFunction(Row, Row)({ n: 1 });
  void mapper.mapAsync({ n: 1 }, Row, Row);
  return callers;
}

it('maps through generated code unless told not to', () => {
  expect(callsGeneratedCode({})).toEqual([true, true, true, true, true]);
  expect(callsGeneratedCode({ compile: false })).toEqual([false, false, false, false, false]);
});

it('keeps -0 apart from 0 among its constants', () => {
  const Two = defineModel('Two', { a: Number, b: Number });
  const mapper = createMapper();
  mapper
    .createMap(Row, Two)
    .forMember('a', (m) => m.fromValue(0))
    .forMember('b', (m) => m.fromValue(-0));
  expect(mapper.map({ n: 1 }, Row, Two)).toEqual({ a: 0, b: -0 });
});
