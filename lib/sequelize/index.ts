export { findOptionsFor } from './find-options-for.js';
export { sequelize } from './sequelize.strategy.js';
