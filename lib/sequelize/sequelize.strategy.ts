import { deepCopy } from '../convert/deep-copy.js';
import { configError } from '../errors/mapper-config.error.js';
import { declaresType, prototypesOf } from '../model/annotations.js';
import type { MappingStrategy, MemberDescription, ModelDescription } from '../model/strategy.js';
import { reflected } from '../model/types/reflected-type.js';
import { UNKNOWN_TYPE } from '../model/types/type-info.js';
import type { TypeRef } from '../model/types/type-ref.js';
import { nullable } from '../model/types/vocabulary.js';
import { attributeType, isDriverTyped } from './attribute-type.js';
import { initializedModel, type Association, type Attribute, type Instance, type ModelClass } from './orm.js';
import { newRecord } from './writing/new-record.js';
import { snapshot, writeAssociation, writeAttribute } from './writing/write-record.js';

/** What every record has beside its data. */
const INTERNALS = ['sequelize', 'dataValues', '_previousDataValues', '_changed', '_options', 'isNewRecord', 'uniqno'];

/**
 * Makes the attributes and associations of Sequelize's models their members, with `Model.init` or sequelize-typescript.
 *
 * @example
 * MapperModule.forRoot({ strategy: sequelize(), strict: true });
 */
export function sequelize(): MappingStrategy {
  return { describe };
}

function describe(type: object): ModelDescription | undefined {
  const model = initializedModel(type);
  if (!model) return describeUninitialized(type);
  // The subclass that scope() makes has the name of its model.
  const extendsEntity = (type as ModelClass).name !== model.name;
  return {
    entity: true,
    extendsEntity,
    members: [
      ...Object.entries(model.rawAttributes).map(([name, attribute]) => attributeMember(name, attribute, model)),
      ...Object.values(model.associations).map((association) => associationMember(association, model)),
      ...INTERNALS.map((name) => ({ name, explicitOnly: true, readOnly: true })),
    ],
    create: extendsEntity ? undefined : () => newRecord(type as ModelClass),
    snapshot: (record) => snapshot(record as Instance),
  };
}

/** A base class of models has only the attributes of its decorators. A table must wait for its connection. */
function describeUninitialized(type: object): ModelDescription | undefined {
  const [prototype] = prototypesOf(type);
  if (!prototype || !('getDataValue' in prototype)) return undefined;
  if (reflected('sequelize:options', prototype)) {
    const fix = 'List it in the models of a Sequelize instance, or in SequelizeModule.forFeature() with autoLoadModels';
    throw configError('INVALID_TYPE', (type as ModelClass).name, `Sequelize has not initialized this model. ${fix}.`);
  }
  const names = Object.keys(reflected('sequelize:attributes', prototype) ?? {});
  return names.length > 0 ? { entity: true, members: names.map((name) => ({ name })) } : undefined;
}

function attributeMember(name: string, attribute: Attribute, model: ModelClass): MemberDescription {
  const { type, allowNull, primaryKey, autoIncrement, defaultValue, get, set } = attribute;
  const known = declaresType(model, name) ? undefined : attributeType(attribute);
  const isRequired = allowNull === false || primaryKey === true;
  const isManaged = model._readOnlyAttributes.has(name);
  const isComputed = (type.key === 'VIRTUAL' && get && !set) || name === model._timestampAttributes.updatedAt;
  return {
    name,
    type: isRequired ? known : nullable(known ?? UNKNOWN_TYPE),
    explicitOnly: isLeftOutByScope(name, model) || undefined,
    primary: primaryKey,
    invalidates: Object.values(model.associations)
      .filter(({ associationType, foreignKey }) => associationType === 'BelongsTo' && foreignKey === name)
      .map(({ as }) => as),
    storage: {
      kind: 'column',
      driverTyped: isDriverTyped(attribute),
      calendarDay: type.key === 'DATEONLY' && !get && !set,
      // A setter may store something else for null.
      notNull: isRequired && !set,
      key: primaryKey,
      immutable: primaryKey,
      defaultOnInsertOnly: true,
      generated: autoIncrement || isManaged || (primaryKey && defaultValue !== undefined),
      skippedOn: isComputed ? ['insert', 'update'] : isManaged ? ['update'] : [],
    },
    access: {
      // Sequelize does not notice a change within a value, so mapInto updates a copy and then sets that.
      readRaw: type.key?.startsWith('JSON') ? (held) => deepCopy(held, Infinity) : undefined,
      write: (record, value) => writeAttribute(record as Instance, name, value),
    },
  };
}

function associationMember(association: Association, model: ModelClass): MemberDescription {
  const { as: name, associationType: kind, isMultiAssociation, foreignKey, targetKey } = association;
  const target = initializedModel(association.target) as TypeRef;
  const notNull = kind === 'BelongsTo' && model.rawAttributes[foreignKey]?.allowNull === false;
  const ownsRelated = kind === 'HasOne' || kind === 'HasMany';
  return {
    name,
    type: isMultiAssociation ? [target] : notNull ? target : nullable(target),
    storage: { kind: 'relation', notNull, ownsRelated, references: ownsRelated ? undefined : [targetKey] },
    access: { write: (record, value) => writeAssociation(record as Instance, association, value) },
  };
}

/** The default scope is how a model keeps an attribute, such as a password's hash, out of its queries. */
function isLeftOutByScope(name: string, { _scope, rawAttributes }: ModelClass): boolean {
  const attributes = _scope?.attributes ?? {};
  if (!Array.isArray(attributes)) return 'exclude' in attributes && attributes.exclude?.includes(name) === true;
  const { primaryKey, type } = rawAttributes[name] as Attribute;
  return !attributes.flat().includes(name) && !primaryKey && type.key !== 'VIRTUAL';
}
