export { typeorm, type TypeOrmStrategyOptions } from './typeorm.strategy.js';
