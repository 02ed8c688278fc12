export { findOptionsFor } from './projection/find-options-for.js';
export type { ProjectOptions } from './projection/options.js';
export { projectPage } from './projection/project-page.js';
export { projectAndCount, projectOne, projectTo } from './projection/project-to.js';
export { typeorm, type TypeOrmStrategyOptions } from './typeorm.strategy.js';
