/** How a map treats its data. `createMap` uses the default; `parse` and the adapters choose their own. */
export interface Policy {
  /** Start-up checks the map and reports its hazards, and what a function builds is cut to the destination. */
  readonly checked: boolean;
  /** It looks after what an ORM stores: keys, relations, embedded objects and calendar days. */
  readonly followsStorage: boolean;
  /** Nested objects take their registered maps. Otherwise they are copied member by member, under this policy. */
  readonly usesMaps: boolean;
  /** `lossless` converts where nothing is lost, and `fromText` takes an enum's values as text too. */
  readonly conversion: 'none' | 'lossless' | 'fromText';
  /** Every value needs a known type, and may be `null` or absent only if that type says so. */
  readonly enforcesTypes: boolean;
  readonly refusesUnknownKeys: boolean;
  /** The result is for the app to use, not to send. */
  readonly isInput: boolean;
  /**
   * What it takes as a source.
   * - `model`: an object with members, or any instance of the source's class.
   * - `data`: an object with members and nothing else.
   * - `any`: it also maps each element of a list, and lets a scalar or a Date pass.
   */
  readonly accepts: 'model' | 'data' | 'any';
}

export const DEFAULT_POLICY: Policy = {
  checked: true,
  followsStorage: true,
  usesMaps: true,
  conversion: 'lossless',
  enforcesTypes: false,
  refusesUnknownKeys: false,
  isInput: false,
  accepts: 'model',
};
