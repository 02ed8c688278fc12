import type { ApplyMetadataFn, MappingStrategyInitializerOptions } from '../api/types.js';
import { declarationsOf, IS_DEFAULT } from './declarations.js';

/**
 * What a strategy does where it has nothing of its own to do.
 *
 * @example
 * const { applyMetadata, preMap, postMap } = { ...defaultStrategyInitializerOptions, ...options };
 */
export const defaultStrategyInitializerOptions: Required<
  Omit<MappingStrategyInitializerOptions, 'destinationConstructor'>
> = {
  applyMetadata(strategy) {
    const apply: ApplyMetadataFn = (model, side) => declarationsOf(strategy.mapper).blankOf(model, side) as never;
    return Object.assign(apply, { [IS_DEFAULT]: true });
  },
  preMap: (source) => source,
  postMap: (_source, destination) => destination,
};
