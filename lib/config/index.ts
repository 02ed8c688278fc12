export type { MapBuilder } from './map-builder.js';
export { AUTO, IGNORE, OMIT } from './markers.js';
export type { MemberBuilder, Resolver } from './member-builder.js';
export { MapperProfile } from './profile.js';
