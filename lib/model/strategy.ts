import type { Class, TypeRef } from './types/type-ref.js';

/** The calls in which a member is mapped. */
export interface Visibility {
  /** Only calls that name one of these groups. */
  readonly groups?: readonly string[];
  /** Only calls whose `version` is at least this. */
  readonly since?: number;
  /** Only calls whose `version` is below this. */
  readonly until?: number;
}

type Statement = 'insert' | 'update';

/** How an ORM keeps a member. The checks on reading and writing entities rest on it. */
export interface MemberStorage {
  readonly kind: 'column' | 'relation' | 'embedded';
  /** The driver decides whether a value is a number, text or a Date, as for a decimal column. */
  readonly driverTyped?: boolean;
  /** It holds a day without a time. */
  readonly calendarDay?: boolean;
  /** The database refuses `null`. */
  readonly notNull?: boolean;
  /** Part of the row's primary key, be it in the entity or in an embedded object. */
  readonly key?: boolean;
  /** Of a key: the ORM cannot change it in a stored row, so `mapInto` guards it as it does a generated one. */
  readonly immutable?: boolean;
  /** The ORM or the database gives it its value. */
  readonly generated?: boolean;
  /** What a new record holds for it at first is written only by an insert, and never over a stored value. */
  readonly defaultOnInsertOnly?: boolean;
  /** The statements that leave it out. */
  readonly skippedOn?: readonly Statement[];
  /** Of a relation: the statements that are run for the related entities too. */
  readonly cascades?: readonly Statement[];
  /** Of a relation: the related rows hold the foreign key, so each belongs to one parent. */
  readonly ownsRelated?: boolean;
  /** Of a relation: the members that its foreign key refers to, if not the related entity's primary key. */
  readonly references?: readonly string[];
  /** Of a lazy relation: the property that holds it once it is loaded, and can be read without a query. */
  readonly loadedAs?: string;
  /** A query that selects nothing loads it. By default that holds unless it is a relation or `explicitOnly`. */
  readonly loadedByDefault?: boolean;
}

/**
 * How a member is read and written, where a record does not simply hold its value. `held` is the value of the property,
 * and is never `null` or `undefined`. A reader starts no query, and gives `undefined` for what is not loaded.
 */
export interface MemberAccess {
  /** The property that holds the value, if that is another member's. */
  readonly property?: string;
  /** Gives the value in the member's type: an array for a collection, text for an id. */
  readonly read?: (held: unknown, record: object) => unknown;
  /** In place of `read`, where the value goes to a user's function or to a member of its own class. */
  readonly readRaw?: (held: unknown, record: object) => unknown;
  /** In place of `read`, where only a relation's keys are needed. Gives objects that have at least their key. */
  readonly readKeys?: (held: unknown, record: object) => unknown;
  /** Asked when the value is `undefined`. Gives another, or `OMIT` if the record is known to store none. */
  readonly readAbsent?: (record: object) => unknown;
  /** Replaces the assignment. A related record that is named by its key alone comes as a plain object with that key. */
  readonly write?: (record: object, value: unknown) => void;
  /** Of a relation: whether `write` takes this object as it is, so that no copy is made of it. */
  readonly accepts?: (value: object) => boolean;
}

export interface MemberDescription extends Visibility {
  readonly name: string;
  /** Left out where it is not known. */
  readonly type?: TypeRef;
  /** Never matched by convention, on either side of a map or on the one named; only an explicit rule uses it. */
  readonly explicitOnly?: boolean | 'source' | 'destination';
  /** A further name under which the member is matched. */
  readonly alias?: string;
  /** `parse` refuses data that lacks it. */
  readonly required?: boolean;
  /** Part of a stored record's key. `mapInto` replaces a nested record whose key it would otherwise change. */
  readonly primary?: boolean;
  /** Properties that hold what was loaded by this member's value. `mapInto` unsets them when it changes that value. */
  readonly invalidates?: readonly string[];
  /** Only for a member of an entity that the ORM loads. */
  readonly storage?: MemberStorage;
  /** With it, even if it is empty, an accessor of that name on the class is taken for the ORM's own. */
  readonly access?: MemberAccess;
  /** It cannot be written, like a getter without a setter. */
  readonly readOnly?: boolean;
}

export interface ModelDescription {
  /** For messages. The default is the name of the class. */
  readonly name?: string;
  /**
   * For a model that is not a class itself: the class of its objects. For a class that an ORM generated: the class that
   * declares it. Later strategies are asked about that class.
   */
  readonly class?: Class<object>;
  /** A stored record: it never passes through a member of unknown type, and a map into it checks its source. */
  readonly entity?: boolean;
  /** The class is an entity only because it extends one, as a DTO may. */
  readonly extendsEntity?: boolean;
  /** These are all the members; later strategies are not asked, and the class is not inspected. */
  readonly complete?: boolean;
  /** Every member, whoever declares it, is `explicitOnly` unless its entry here says otherwise. */
  readonly explicitOnly?: boolean;
  /** Inherited ones too. Where a name is listed twice, the earlier entry wins fact by fact. */
  readonly members: readonly MemberDescription[];
  /** Of an entity: makes a new one, in place of `new`. */
  readonly create?: () => object;
  /** Of an entity: the model of a record, where `instanceof` cannot tell, or `undefined` for any other object. */
  readonly modelOf?: (record: object) => object | undefined;
  /** Of an entity: returns a function that restores the record's present state. A `mapInto` that fails calls it. */
  readonly snapshot?: (record: object) => (() => void) | undefined;
}

/** Tells the mapper which members a model has, and of which type. */
export interface MappingStrategy {
  /** `model` is what was given to `createMap` or as a member's type. Returns `undefined` for one it does not know. */
  describe(model: object): ModelDescription | undefined;
}
