import { prototypesOf } from '../annotations.js';

/** What each ORM puts on the prototype of a class that it stores. MikroORM's is on a `Reference` too. */
const STORED = { sequelize: 'rawAttributes', mongoose: '$__schema', mikroOrm: '__helper' };

/** The marks of the other classes that are, or hold, records. */
const RELATED = {
  sequelizeModel: 'getDataValue',
  mongooseDocument: '$isMongooseDocumentPrototype',
  mikroOrmCollection: 'loadItems',
};

const MARKS = [...Object.values(STORED), ...Object.values(RELATED)];

/** Whether the objects of a class are records of Sequelize, Mongoose or MikroORM, which need no strategy to be told. */
export function isOrmRecord(type: object): boolean {
  return prototypesOf(type).some(
    (level) => isDecorated(level.constructor) || MARKS.some((mark) => Object.hasOwn(level, mark)),
  );
}

/** The text that Mongoose gives a record is all of its content, unless its schema has a `toString` of its own. */
export function printsWholeRecord(value: object): boolean {
  return RELATED.mongooseDocument in value && !Object.hasOwn(Object.getPrototypeOf(value) as object, 'toString');
}

/** Whether the ORM stores this very class, and not only a base of it, as that of a DTO may be. */
export function isStoredClass(type: object): boolean {
  const [own] = prototypesOf(type);
  return own !== undefined && (isDecorated(type) || Object.values(STORED).some((mark) => Object.hasOwn(own, mark)));
}

/** MikroORM's decorators leave this mark at once; the others come when the ORM starts. */
function isDecorated(type: object): boolean {
  return Object.getOwnPropertySymbols(type).some(({ description }) => description === 'MetadataStorage.PATH_SYMBOL');
}
