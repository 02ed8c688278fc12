export type { Timing } from '../runtime/tracer.js';
export { createMapper } from './create-mapper.js';
export type { ExplainedMember, Explanation } from './explanation.js';
export { Mapper, type MapResult, type Trace } from './mapper.js';
export type { MapOptions, MapperOptions, ParseOptions } from './options.js';
