/** The positions at which a `Mapping` can be read as a tuple: `mapping[MappingClassId.identifiers]`. */
export enum MappingClassId {
  identifiers = 0,
  identifierMetadata = 1,
  mapper = 4,
}

/** The side of a mapping for which `applyMetadata` is asked about a model. */
export enum MetadataObjectMapClassId {
  asSource = 0,
  asDestination = 1,
}
