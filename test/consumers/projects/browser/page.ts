import { AutoMap, createMapper, defineModel } from 'nestjs-profile-mapper/core';
import { aggregate, renameKeys, sum } from 'nestjs-profile-mapper/plain';

const Row = defineModel('Row', {
  id: String,
  name: String,
  tags: [defineModel('Tag', { label: String, rank: Number })],
});
const Visit = defineModel('Visit', { at: Date });

class TagView {
  @AutoMap() label!: string;
}
class UserView {
  @AutoMap(() => Number) id!: number;
  @AutoMap() name!: string;
  @AutoMap(() => [TagView]) tags!: TagView[];
}

const mapper = createMapper();
mapper.createMap(Row, UserView);
const refusal = mapper.tryParse({ at: 'soon' }, Visit);

export const results = {
  mapped: mapper.map({ id: '7', name: 'Ada', tags: [{ label: 'poetry', rank: 1 }] }, Row, UserView),
  parsed: mapper.parse({ at: '2025-03-04' }, Visit),
  refused: refusal.ok ? [] : refusal.errors.map(({ code, path }) => `${code} ${path}`),
  renamed: renameKeys({ first_name: 'Ada' }, 'camelCase'),
  total: aggregate([{ price: 2 }, { price: 3 }], { price: sum('price') }),
};
