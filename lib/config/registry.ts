import type { Callback } from '../convert/converter.js';
import { isThenable } from '../convert/objects.js';
import { kindOf } from '../errors/kind-of.js';
import { configError, MapperConfigError, type MapperProblem } from '../errors/mapper-config.error.js';
import {
  isNaming,
  newMapConfig,
  newSettings,
  type MapConfig,
  type ProfileConfig,
  type Settings,
} from './map-config.js';
import { addMistake } from './map-methods.js';
import { MapRecorder, type MapRegistrar } from './map-recorder.js';
import { PairTable } from './pair-table.js';
import { REGISTRAR, type MapperProfile, type ProfileRegistrar } from './profile.js';
import { isSide, whyNoSide } from './side.js';

/** Every map of one mapper, as it was written. */
export class Registry implements MapRegistrar {
  readonly maps: MapConfig[] = [];
  /** The problems that belong to no map. */
  readonly problems: MapperProblem[] = [];
  /** Lets an adapter defer the profiles that have come since it last looked. */
  discover: (() => void) | undefined;
  private readonly byPair = new PairTable<MapConfig>();
  private readonly deferred: MapperProfile[] = [];

  constructor(
    readonly settings: Settings,
    readonly changed: () => void,
    /** Gives the same key for an `EntitySchema` and for its class. */
    readonly identity: <Ref>(ref: Ref) => Ref | object,
  ) {}

  find(source: unknown, destination: unknown): MapConfig | undefined {
    return this.byPair.get(this.identity(source), this.identity(destination));
  }

  createMap(source: unknown, destination: unknown, profile?: ProfileConfig): MapRecorder {
    if (!isSide(source) || !isSide(destination)) {
      const cause = isSide(source) ? `The destination ${whyNoSide(destination)}` : `The source ${whyNoSide(source)}`;
      throw configError('INVALID_TYPE', profile ? `createMap() in ${profile.name}` : 'createMap()', cause);
    }
    const config = newMapConfig({ source: this.identity(source), destination: this.identity(destination) }, profile);
    this.add(config);
    return new MapRecorder(config, this);
  }

  /** The public `createMap`. Users of @automapper may pass rules as further arguments, which is reported. */
  createMapFrom([source, destination, ...more]: readonly unknown[], profile?: ProfileConfig): MapRecorder {
    const recorder = this.createMap(source, destination, profile);
    const message = "createMap() takes two types. Chain the rules to it: createMap(A, B).forMember('x', (m) => ...).";
    if (more.length > 0) addMistake(recorder.config, message);
    return recorder;
  }

  add(config: MapConfig): void {
    this.changed();
    const first = this.find(config.source, config.destination);
    if (!first) {
      this.maps.push(this.byPair.set(config.source, config.destination, config));
      return;
    }
    const second = `${config.reverseOf ? 'reverseMap()' : 'createMap()'} in ${config.profile?.name ?? 'the mapper'}`;
    const fix = first.profile?.name === config.profile?.name ? ', and register each profile once' : '';
    first.mistakes.push({
      code: 'DUPLICATE_MAP',
      message: `The pair is registered again by ${second}. Keep one of the two${fix}.`,
    });
  }

  transformValues(type: unknown, change: unknown, settings = this.settings): void {
    if (!isSide(type)) throw configError('INVALID_TYPE', 'transformValues()', `The type ${whyNoSide(type)}`);
    if (typeof change !== 'function') {
      throw configError('INVALID_RULE', 'transformValues()', `It takes a function, not ${kindOf(change)}.`);
    }
    this.changed();
    settings.valueTransforms.push({ type, fn: change as Callback });
  }

  addProfile(profile: MapperProfile): void {
    const { naming, flatten } = profile;
    const config: ProfileConfig = { name: profile.constructor.name, settings: { ...newSettings(), naming, flatten } };
    if (naming !== undefined && !isNaming(naming)) {
      throw configError('INVALID_PROFILE', config.name, 'Its naming is an object with source and destination.');
    }
    const registrar: ProfileRegistrar = {
      createMap: (...args) => this.createMapFrom(args, config),
      transformValues: (type, change) => this.transformValues(type, change, config.settings),
    };
    Object.defineProperty(profile, REGISTRAR, { value: registrar, configurable: true });
    try {
      const returned = (profile as { configure(): unknown }).configure();
      if (!isThenable(returned)) return;
      returned.then(undefined, () => undefined);
      const message = 'configure() must not be async. Rules and hooks may be; get other async values from a provider.';
      throw configError('INVALID_PROFILE', config.name, message);
    } finally {
      Reflect.deleteProperty(profile, REGISTRAR);
    }
  }

  /** Takes a profile that may not have its dependencies yet. It is configured when a map is next needed. */
  defer(profile: MapperProfile): void {
    this.deferred.push(profile);
    this.changed();
  }

  /** Configures the deferred profiles. What one of them throws is kept for the report. */
  settle(): void {
    this.discover?.();
    for (let profile; (profile = this.deferred.shift());) {
      try {
        this.addProfile(profile);
      } catch (error) {
        const [map, message] = [profile.constructor.name, `configure() threw ${String(error)}`];
        const thrown: readonly MapperProblem[] =
          error instanceof MapperConfigError ? error.problems : [{ code: 'INVALID_PROFILE', map, message }];
        this.problems.push(...thrown);
      }
    }
  }
}
