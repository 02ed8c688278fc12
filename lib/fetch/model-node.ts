import { engineOf } from '../mapper/engine.js';
import type { MemberInfo, ModelInfo } from '../model/model-info.js';
import type { Models } from '../model/models.js';
import { modelsWithin } from '../model/types/type-info.js';
import type { RunOptions } from '../runtime/run.js';
import { FetchNode, type StoredProperty } from './fetch-node.js';
import { readPlan } from './plan-reader.js';

/** A fetch node whose properties are the members that a strategy describes with a `storage`. */
export class ModelNode extends FetchNode {
  readonly classes: FetchNode['classes'];
  readonly isList: boolean;
  readonly stored = new Map<string, StoredProperty>();

  constructor(
    private readonly models: Models,
    readonly model: ModelInfo,
    /** The member that leads to it. */
    readonly member?: MemberInfo,
    entity?: ModelNode,
  ) {
    super(entity);
    this.classes = model.class ? [model.class] : [];
    this.isList = member !== undefined && 'element' in member.type;
    for (const { name, storage, explicitOnly } of model.members.values()) {
      if (!storage) continue;
      const isDefault = storage.kind !== 'relation' && !explicitOnly;
      this.stored.set(name, { kind: storage.kind, isDefault, hasOrmAccessor: true });
    }
  }

  protected child(key: string): ModelNode {
    const member = this.model.members.get(key) as MemberInfo;
    const model = this.models.get(modelsWithin(member.type)[0] as object, 'source');
    return new ModelNode(this.models, model, member, member.storage?.kind === 'embedded' ? this.entity : undefined);
  }
}

/** What the map of a pair reads of its source, under the groups and the version of a call. */
export function fetchTreeOf(mapper: object, source: unknown, destination: unknown, options: RunOptions): ModelNode {
  const engine = engineOf(mapper);
  const { plan } = engine.runner(source, destination);
  const node = new ModelNode(engine.models, plan.source);
  readPlan(engine, plan, node, options);
  node.complete();
  return node;
}
