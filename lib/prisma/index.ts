export { createDataFor, updateDataFor } from './data-for.js';
export { findOptionsFor } from './find-options-for.js';
export { prismaModel, type PrismaModel } from './prisma-model.js';
