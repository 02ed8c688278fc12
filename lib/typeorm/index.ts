export { findOptionsFor } from './projection/find-options.js';
export type { ProjectOptions } from './projection/options.js';
export { projectAndCount, projectOne, projectTo } from './projection/project.js';
export { typeorm, type TypeOrmStrategyOptions } from './typeorm.strategy.js';
