import { PessimisticLockTransactionRequiredError, type EntityMetadata } from 'typeorm';
import { MappingError } from '../../errors/mapping.error.js';
import { keepFields } from '../../fetch/fields.js';
import { completeAsync } from '../../mapper/calls.js';
import { engineOf } from '../../mapper/engine.js';
import type { Mapper } from '../../mapper/mapper.js';
import type { DestinationRef, ModelRef } from '../../model/types/type-ref.js';
import { Run } from '../../runtime/run.js';
import { TRAIL_START } from '../../runtime/trail.js';
import { readConditions, readSort } from '../../steps/list/conditions.js';
import { RuleError } from '../../steps/rule.error.js';
import { remember } from './cache/remember.js';
import { formOf } from './cache/where-form.js';
import type { Criteria, DtoNames } from './criteria.js';
import type { TreeOptions } from './fetch-tree/answered-lists.js';
import { ignoredSelections, undefinedConditions } from './hazards.js';
import { Loader } from './load/loader.js';
import { versionCheckOf } from './load/optimistic-lock.js';
import type { Builder } from './metadata.js';
import type { ProjectOptions } from './options.js';
import { Projection, type KeptQuery, type Prepared } from './prepare.js';
import { builderOf } from './query/builder-of.js';
import { isBlank, isOrdinary, selectedJoinsOf } from './query/caller-sql.js';
import { totalOf } from './query/paging.js';
import { RootQuery } from './query/root-query.js';
import { Session } from './query/session.js';
import type { Template } from './query/template.js';
import { Bindings } from './sql/bindings.js';
import { dialectOf } from './sql/dialect.js';

/** What a client asks for, on top of the options. Its errors are the client's. */
export interface ClientRequest {
  fields(names: DtoNames): readonly string[] | undefined;
  criteria(names: DtoNames, bindings: Bindings): Criteria;
}

const NO_CRITERIA: Criteria = { filter: [], sort: [] };

/** One call of a projection: it checks the names, finds or writes the SQL, runs it and maps the rows. */
export class ProjectionCall<Dto> {
  private readonly builder: Builder;
  private readonly metadata: EntityMetadata;
  private readonly projection: Projection;
  private readonly bindings: Bindings;
  private readonly prepared: Prepared;
  private readonly criteria: Criteria;

  constructor(
    private readonly name: string,
    private readonly mapper: Mapper,
    source: unknown,
    private readonly to: DestinationRef<Dto>,
    private readonly options: ProjectOptions,
    client?: ClientRequest,
  ) {
    const { groups, version, context, filter, sort } = options;
    const { expressionMap: map, connection } = (this.builder = builderOf(name, source));
    this.metadata = (map.mainAlias as NonNullable<typeof map.mainAlias>).metadata;
    const projection = (this.projection = Projection.of(engineOf(mapper), this.metadata, to));
    const selectedPaths = [...selectedJoinsOf(map).keys()];
    const tree: TreeOptions = { groups, version, context, callsListeners: map.callListeners, selectedPaths };
    const bindings = (this.bindings = new Bindings(projection.routesFor(tree), dialectOf(connection.driver), context));
    const names = (): DtoNames => projection.names(tree);

    try {
      if (options.fields) names().checkFields(options.fields);
      this.prepared = projection.prepare(tree, client?.fields(names()) ?? options.fields, bindings);
      const asked = client?.criteria(names(), bindings) ?? NO_CRITERIA;
      this.criteria = {
        filter: filter ? [...asked.filter, ...names().filter(readConditions(filter), bindings)] : asked.filter,
        sort: sort ? [...asked.sort, ...names().sort(readSort(sort), bindings)] : asked.sort,
      };
    } catch (error) {
      throw error instanceof RuleError ? new MappingError('INVALID_ARGUMENT', `${name}(): ${error.message}`) : error;
    }
  }

  /** The DTOs and, if `counts`, the number of entities on all pages. */
  async run(counts: boolean): Promise<[Dto[], number]> {
    const { builder, options, prepared, bindings, metadata } = this;
    const map = builder.expressionMap;
    const range = {
      skip: options.skip ?? map.skip ?? map.offset ?? 0,
      take: options.take ?? map.take ?? map.limit ?? Infinity,
    };
    const versionCheck = versionCheckOf(map, options.lock, this.name === 'projectOne');
    const inTransaction = options.transaction === true || map.useTransaction;
    const comment = options.comment ?? map.comment;
    const hazards = [
      ...undefinedConditions(options.where, metadata),
      ...ignoredSelections(map, prepared.statement.node),
    ];
    for (const hazard of hazards) prepared.plan.hazards.alarm(hazard)?.();

    const followUps = this.sharedFollowUps();
    const root = this.rootQuery();
    const session = new Session(builder, bindings.parameters, comment);
    const [objects, total] = await session.run(inTransaction, async () => {
      const needsTransaction = /^(pessimistic|for)_/.test(options.lock?.mode ?? '');
      if (needsTransaction && !session.runner.isTransactionActive) throw new PessimisticLockTransactionRequiredError();
      const loaded = await new Loader(root, session, bindings, followUps).load(prepared, range, versionCheck);
      return [loaded, counts ? await totalOf(root, session, range, loaded.length) : loaded.length] as const;
    });
    // The connection has been given back, since a rule may need one of its own.
    return [await this.map(objects), total];
  }

  /** A call that has a form of its own, as a caller's builder has, gets a new one. Others share one, and bind their values. */
  private rootQuery(): RootQuery {
    const { builder, bindings, criteria, metadata } = this;
    const { where, order, withDeleted } = this.options;
    const lock = this.options.lock?.mode === 'optimistic' ? undefined : this.options.lock;
    const settings = { where, order, withDeleted, lock };
    const parts = isBlank(builder) ? formOf(where, metadata) : undefined;
    if (!parts) return new RootQuery(builder, settings, criteria, bindings);

    const key = JSON.stringify([
      this.prepared.id,
      builder.alias,
      parts.form,
      order,
      withDeleted,
      lock,
      bindings.signature,
    ]);
    const cache = {
      get: () => this.projection.queries.get(key),
      set: (_key: string, kept: KeptQuery) => kept.names && this.projection.queries.set(key, kept),
    };
    const { root, names } = remember(cache, key, () => {
      // It outlives the call, so it must not hold on to the call's transaction.
      const own = builder.connection.createQueryBuilder(metadata.target, builder.alias);
      const made = new RootQuery(own, settings, criteria, bindings);
      const bound = Object.entries(own.expressionMap.parameters);
      const isSame =
        bound.length === parts.values.length && bound.every(([, value], at) => Object.is(value, parts.values[at]));
      return { root: made, names: isSame ? bound.map(([name]) => name) : undefined };
    });
    names?.forEach((name, at) => (bindings.parameters[name] = parts.values[at]));
    return root;
  }

  private sharedFollowUps(): Map<unknown, Template> | undefined {
    const { withDeleted, maxExecutionTime, timeTravel } = this.builder.expressionMap;
    const key = `${this.prepared.id} ${withDeleted || this.options.withDeleted === true} ${maxExecutionTime} ${timeTravel}`;
    return isOrdinary(this.builder) ? remember(this.projection.followUps, key, () => new Map()) : undefined;
  }

  /** The loaded objects go through the ordinary map, so the result is the same as that of mapping entities. */
  private async map(objects: object[]): Promise<Dto[]> {
    const { plan, fields } = this.prepared;
    const { context, groups, version } = this.options;
    const options = { context, groups, version };
    if (plan === this.projection.plan) {
      const dtos = await this.mapper.mapArrayAsync(objects, plan.source.ref as ModelRef<object>, this.to, options);
      return keepFields(dtos, fields) as Dto[];
    }
    // Clients choose the fields, so no code is generated for their plans.
    const run = new Run(engineOf(this.mapper).walker, options, true);
    const work = (): unknown =>
      run.conform({ kind: 'array', element: { kind: 'object', plan } }, objects, { trail: TRAIL_START });
    return keepFields(await completeAsync(run, plan.name, work), fields) as Dto[];
  }
}
