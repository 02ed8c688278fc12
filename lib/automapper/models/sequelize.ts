import type { AnyConstructor } from '../api/common-types.js';
import type { MappingStrategyInitializerOptions } from '../api/types.js';
import { classes } from './strategies.js';
import { defaultStrategyInitializerOptions as defaults } from './strategy-defaults.js';

/**
 * Reads `@AutoMap()`, maps the values of a Sequelize record, and makes a model's records with `build()`.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: sequelize() });
 */
export function sequelize(options: MappingStrategyInitializerOptions = {}): ReturnType<typeof classes> {
  const isDefault = options.preMap === undefined || options.preMap === defaults.preMap;
  const { destinationConstructor = build } = options;
  return classes({ ...options, destinationConstructor, ...(isDefault && { preMap: valuesOf }) });
}

function build(_source: unknown, type: unknown): unknown {
  const model = type as AnyConstructor & { build(): unknown };
  return 'sequelize' in model ? model.build() : new model();
}

function valuesOf<Source>(source: Source): Source {
  const record = source as { get?: () => Source } | null | undefined;
  return typeof record?.get === 'function' ? record.get() : source;
}
