export { aggregate } from './aggregates/aggregate.js';
export { every, none, where } from './aggregates/conditions.js';
export { max, min } from './aggregates/extremes.js';
export { distinct, groupBy, histogram } from './aggregates/groups.js';
export { average, count, stdDev, sum } from './aggregates/numeric.js';
export { mapDeep } from './map-deep.js';
export { mapRecord } from './map-record.js';
export { pick, type AllowList } from './pick.js';
export { renameKeys, type Renamed } from './rename-keys.js';
