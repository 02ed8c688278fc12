/** Mistakes in the configuration, found at start-up or at a map's first use. */
export const PROBLEM_CODES = [
  'AMBIGUOUS_MATCH',
  'DUPLICATE_MAP',
  'HIDDEN_SOURCE',
  'INVALID_OPTION',
  'INVALID_PROFILE',
  'INVALID_RULE',
  'INVALID_TYPE',
  'INVALID_VALUE_MAP',
  'MAP_NOT_FOUND',
  'MAPPER_NOT_FOUND',
  'NO_CONVERSION',
  'NO_MEMBERS',
  'NOT_CONSTRUCTIBLE',
  'NOT_PROJECTABLE',
  'UNKNOWN_BASE',
  'UNKNOWN_MEMBER',
  'UNKNOWN_SOURCE_PATH',
  'UNMAPPED_MEMBER',
  'UNTYPED_MEMBER',
  'UNUSED_SOURCE_MEMBER',
] as const;

/** Failures of one call, caused by its data or by a rule. */
export const MAPPING_CODES = [
  'CONVERSION_FAILED',
  'CYCLE',
  'ENTITY_LEAK',
  'INVALID_ARGUMENT',
  'KEY_CHANGED',
  'KEY_COLLISION',
  'MISSING_MEMBER',
  'RELATION_NOT_LOADED',
  'RULE_FAILED',
  'TOO_DEEP',
  'UNEXPECTED_PROMISE',
  'UNKNOWN_KEY',
  'UNKNOWN_SUBTYPE',
  'VALIDATION_FAILED',
] as const;

/** Set-ups that work, but can leak, lose or mistype data. Each is a warning or, under `strict`, a problem or a failure. */
export const HAZARD_CODES = [
  'DEFAULT_IN_PATCH',
  'ENTITY_BESIDE_DTO',
  'ENTITY_IN_DTO',
  'FOREIGN_CHILD',
  'KEY_REASSIGNED',
  'LOST_MEMBER',
  'NOT_LOADED',
  'NULL_NOT_ALLOWED',
  'PARTIAL_RELATION',
  'RELATED_ROW_CHANGED',
  'SELECTION_IGNORED',
  'SERIALIZER_MISMATCH',
  'TRANSFORM_NOT_RUN',
  'UNCONVERTED_VALUE',
  'UNCUT_OBJECT',
  'UNDEFINED_CONDITION',
  'UNDOCUMENTED_RESPONSE',
  'UNSAFE_LINK',
  'UNSTORED_MEMBER',
  'UNWRITTEN_MEMBER',
] as const;

/** The codes that an error class carries itself. */
export const CLASS_CODES = ['INVALID_CONFIG', 'MAP_NOT_FOUND'] as const;

export type HazardCode = (typeof HAZARD_CODES)[number];
export type ProblemCode = (typeof PROBLEM_CODES)[number] | HazardCode;
export type MappingErrorCode = (typeof MAPPING_CODES)[number] | HazardCode;
