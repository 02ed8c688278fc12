import type { ClassSerializerInterceptorOptions, ValidationPipeOptions } from '@nestjs/common';
import * as real from 'class-transformer';
import * as ours from 'nestjs-profile-mapper/class-transformer';

// Checked by `npm run typecheck`. Each package can stand where the other is expected.

export const packages: [typeof real, typeof ours] = [ours, real];
export const options: ClassSerializerInterceptorOptions & ValidationPipeOptions = { transformerPackage: ours };

/** Pairs that pass only if each side is assignable to the other. */
type Same<A, B> = [A, B] extends [B, A] ? true : false;

export const types: true[] = [] as [
  Same<real.ClassConstructor<Date>, ours.ClassConstructor<Date>>,
  Same<Required<real.ClassTransformOptions>, Required<ours.ClassTransformOptions>>,
  Same<real.DiscriminatorDescriptor, ours.DiscriminatorDescriptor>,
  Same<real.ExcludeMetadata, ours.ExcludeMetadata>,
  Same<Required<real.ExcludeOptions>, Required<ours.ExcludeOptions>>,
  Same<real.ExposeMetadata, ours.ExposeMetadata>,
  Same<Required<real.ExposeOptions>, Required<ours.ExposeOptions>>,
  Same<real.TargetMap, ours.TargetMap>,
  Same<real.TransformFnParams, ours.TransformFnParams>,
  Same<real.TransformMetadata, ours.TransformMetadata>,
  Same<Required<real.TransformOptions>, Required<ours.TransformOptions>>,
  Same<real.TypeHelpOptions, ours.TypeHelpOptions>,
  Same<real.TypeMetadata, ours.TypeMetadata>,
  Same<Required<real.TypeOptions>, Required<ours.TypeOptions>>,
][number][];

class User {
  id!: number;
}

export const one: User = ours.plainToInstance(User, { id: 1 });
export const many: User[] = ours.plainToInstance(User, [{ id: 1 }]);
// @ts-expect-error A list gives a list.
export const wrong: User = ours.plainToInstance(User, [{ id: 1 }]);
