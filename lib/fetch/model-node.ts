import type { MemberInfo, ModelInfo } from '../model/model-info.js';
import type { Models } from '../model/models.js';
import { modelsWithin } from '../model/types/type-info.js';
import { keyColumnOf } from '../plan/entities/getters.js';
import { FetchNode, type StoredProperty } from './fetch-node.js';

/**
 * A fetch node whose properties are the members that a strategy describes with a `storage`. A relation stands among the
 * `values` if only its keys are read.
 */
export class ModelNode extends FetchNode {
  readonly classes: FetchNode['classes'];
  readonly isList: boolean;
  readonly stored = new Map<string, StoredProperty>();
  /** The names that stand for the value of another property. */
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly models: Models,
    readonly model: ModelInfo,
    /** The member that leads to it. */
    readonly member?: MemberInfo,
    /** For an embedded type, the node that holds it. */
    private readonly holder?: ModelNode,
  ) {
    super(holder?.entity);
    this.classes = model.class ? [model.class] : [];
    this.isList = member !== undefined && 'element' in member.type;
    for (const { name, storage, explicitOnly, access, type } of model.members.values()) {
      if (!storage) continue;
      const [target, other] = modelsWithin(type);
      // What has no single model is fetched whole.
      const isWhole = !target || other !== undefined;
      const kind = storage.kind === 'embedded' && isWhole ? 'column' : storage.kind;
      const recurs = kind === 'embedded' && this.isWithin(target);
      const isDefault = !recurs && (storage.loadedByDefault ?? (kind !== 'relation' && !explicitOnly));
      this.stored.set(name, { kind, isDefault, hasOrmAccessor: true });
      if (access?.property) this.aliases.set(name, access.property);
      if (access?.readKeys) this.aliases.set(keyColumnOf(name), name);
    }
  }

  override read(key: string): this | undefined {
    const property = this.aliases.get(key);
    return property === undefined ? super.read(key) : void this.values.add(property);
  }

  protected child(key: string): ModelNode {
    const member = this.model.members.get(key) as MemberInfo;
    const model = this.models.get(modelsWithin(member.type)[0] ?? Object, 'source');
    return new ModelNode(this.models, model, member, member.storage?.kind === 'embedded' ? this : undefined);
  }

  private isWithin(model: object | undefined): boolean {
    return this.model.ref === model || this.holder?.isWithin(model) === true;
  }
}
