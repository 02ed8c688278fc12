export type { MapBuilder } from './builders/map-builder.js';
export { AUTO, IGNORE, OMIT } from './markers.js';
export type { MemberBuilder, Resolver } from './builders/member-builder.js';
export { MapperProfile } from './profile.js';
export type { Conditions, Sort } from './builders/condition-types.js';
