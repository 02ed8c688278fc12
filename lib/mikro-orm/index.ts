export { findOptionsFor } from './find-options-for.js';
export { mikroOrm } from './mikro-orm.strategy.js';
