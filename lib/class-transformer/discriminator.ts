import { isAbsent, type AnyObject } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import type { Call } from './call.js';
import type { DiscriminatorDescriptor, TypeMetadata } from './types.js';

/** Chooses the class of a value by one of its properties. As in class-transformer, that changes the value itself. */
export class Discriminator {
  private constructor(
    private readonly record: TypeMetadata,
    private readonly descriptor: DiscriminatorDescriptor,
  ) {}

  static of(record: TypeMetadata): Discriminator | undefined {
    const descriptor = record.options?.discriminator;
    return descriptor?.property && descriptor.subTypes ? new Discriminator(record, descriptor) : undefined;
  }

  /** The type of a member's value. `base` is the one that `@Type` named. */
  typeOfValue(call: Call, value: unknown, base: unknown): unknown {
    const { fromPlain, toPlain } = call.settings;
    if (!fromPlain) return toPlain && !value ? undefined : this.typeOfInstance(call, value);
    const isNamed = value instanceof Object && this.descriptor.property in value;
    return isNamed ? this.takeName(value as AnyObject, () => base) : base;
  }

  /** The type of an element that goes into `list`. */
  typeOfElement(call: Call, element: unknown, list: unknown): unknown {
    if (!call.settings.fromPlain) return this.typeOfInstance(call, element);
    if (isAbsent(element)) return undefined;
    const help = { newObject: list, object: element as AnyObject, property: undefined as never };
    return this.takeName(element as AnyObject, () => this.record.typeFunction(help));
  }

  private takeName(plain: AnyObject, baseOf: () => unknown): unknown {
    const { property, subTypes } = this.descriptor;
    const subtype = subTypes.find(({ name }) => name === plain[property]);
    const base = baseOf();
    if (!this.record.options.keepDiscriminatorProperty) delete plain[property];
    return subtype ? subtype.value : base;
  }

  /** On its way to plain data, the instance is given its subtype's name. */
  private typeOfInstance(call: Call, instance: unknown): unknown {
    if (isAbsent(instance)) return undefined;
    if (!call.settings.toPlain) return instance.constructor;
    const subtype = this.descriptor.subTypes.find(({ value }) => value === instance.constructor);
    if (!subtype) throw call.error('UNKNOWN_SUBTYPE', `${kindOf(instance)} is none of the discriminator's subTypes.`);
    (instance as AnyObject)[this.descriptor.property] = subtype.name;
    return undefined;
  }
}
