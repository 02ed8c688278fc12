export { findOptionsFor } from './find-options-for.js';
export { mongoose, type MongooseStrategyOptions } from './mongoose.strategy.js';
