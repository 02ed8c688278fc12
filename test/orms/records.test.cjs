const assert = require('node:assert/strict');
const { describe, it } = require('node:test');
const { Entity, EntitySchema, MikroORM, ref } = require('@mikro-orm/postgresql');
const mongoose = require('mongoose');
const { DataTypes, Model, Sequelize } = require('sequelize');
const { AutoMap, createMapper, defineModel } = require('../../dist/cjs/core.js');

/** A class whose members have these types; `undefined` for one that is not known. */
function dto(types) {
  class Dto {}
  for (const [name, type] of Object.entries(types)) AutoMap(type && (() => type))(Dto.prototype, name);
  return Dto;
}

function map(value, source, destination, configure = () => {}) {
  const mapper = createMapper();
  configure(mapper.createMap(source, destination));
  return mapper.map(value, source, destination);
}

const json = (value) => JSON.parse(JSON.stringify(value));
const Untyped = dto({ author: undefined });
const values = { name: 'Ada', password: 'sesame' };

const sequelize = new Sequelize({ dialect: 'postgres' });
class SequelizeUser extends Model {}
SequelizeUser.init({ name: DataTypes.STRING, password: DataTypes.STRING }, { sequelize });

const MongooseUser = mongoose.model('User', new mongoose.Schema({ name: String, password: String }));
const MongoosePost = mongoose.model(
  'Post',
  new mongoose.Schema({
    author: { type: mongoose.Schema.Types.ObjectId, ref: 'User' },
    card: new mongoose.Schema({ digits: String }),
    notes: [{ text: String }],
  }),
);

class MikroUser {}
class MikroPost {}
const id = { type: 'number', primary: true };
const text = { type: 'string' };
const posts = { kind: '1:m', entity: () => MikroPost, mappedBy: 'author' };
const { em } = MikroORM.initSync({
  dbName: 'none',
  connect: false,
  allowGlobalContext: true,
  entities: [
    new EntitySchema({ class: MikroUser, properties: { id, name: text, password: text, posts } }),
    new EntitySchema({ class: MikroPost, properties: { id, author: { kind: 'm:1', entity: () => MikroUser } } }),
  ],
});

for (const [orm, User, user] of [
  ['Sequelize', SequelizeUser, SequelizeUser.build(values)],
  ['Mongoose', MongooseUser, MongooseUser.hydrate(values)],
  ['MikroORM', MikroUser, em.create(MikroUser, { id: 1, ...values })],
]) {
  describe(`a record of ${orm}`, () => {
    const Typed = dto({ author: User });
    const NameDto = dto({ name: String });

    it('never passes through a member of unknown type, at any depth', () => {
      for (const [source, author] of [
        [Untyped, user],
        [Typed, user],
        [Untyped, [{ user }]],
      ]) {
        assert.throws(() => map({ author }, source, Untyped), { code: 'ENTITY_LEAK' });
      }
    });

    it('never passes as a value object', () => {
      assert.throws(() => map({ author: user }, Typed, dto({ author: User })), { code: 'ENTITY_LEAK' });
    });

    it('is cut to a DTO, or read by a rule', () => {
      assert.deepEqual(json(map({ author: user }, Untyped, dto({ author: NameDto }))), { author: { name: 'Ada' } });
      const byPath = (rules) => rules.forMember('name', (m) => m.mapFrom('author.name'));
      assert.equal(map({ author: user }, Typed, NameDto, byPath).name, 'Ada');
    });

    it('can be a destination', () => {
      const Input = defineModel('Input', { name: String, terms: Boolean });
      const result = map({ name: 'Bo', terms: true }, Input, User, (rules) =>
        rules.forMember('name', (m) => m.mapFrom('name')).forOtherMembers((m) => m.ignore()),
      );
      assert.ok(result instanceof User);
      assert.equal(result.name, 'Bo');
    });
  });
}

it('one record can be linked to another', () => {
  for (const [Post, author] of [
    [MongoosePost, MongooseUser.hydrate({ _id: new mongoose.Types.ObjectId(), ...values })],
    [MikroPost, em.getReference(MikroUser, 2)],
  ]) {
    const link = (rules) => rules.check('none').forMember('author', (m) => m.mapFrom(() => author));
    assert.equal(map({}, dto({ title: String }), Post, link).author, author);
  }
});

it("Mongoose's subdocuments are records, and its ids and decimals are values", () => {
  const { card, notes } = MongoosePost.hydrate({ card: { digits: '4000' }, notes: [{ text: 'a' }] });
  for (const author of [card, notes]) assert.throws(() => map({ author }, Untyped, Untyped), { code: 'ENTITY_LEAK' });
  for (const author of [new mongoose.Types.ObjectId(), mongoose.Types.Decimal128.fromString('1.5')]) {
    assert.equal(map({ author }, Untyped, Untyped).author, author);
    assert.equal(map({ author }, Untyped, dto({ author: author.constructor })).author, author);
  }
});

it("MikroORM's references, collections and undiscovered entities do not pass either", () => {
  class Late {
    password = 'sesame';
  }
  Entity()(Late);
  const user = em.create(MikroUser, { id: 3, ...values });
  for (const author of [ref(user), user.posts, new Late()]) {
    assert.throws(() => map({ author }, Untyped, Untyped), { code: 'ENTITY_LEAK' });
  }
});
