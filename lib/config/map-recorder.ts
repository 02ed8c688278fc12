import { RuleError } from '../steps/rule.error.js';
import { newMapConfig, type MapConfig } from './map-config.js';
import { addMistake, MAP_METHODS } from './map-methods.js';

/** What a recorder needs of the registry. */
export interface MapRegistrar {
  add(config: MapConfig): void;
  changed(): void;
  readonly identity: (ref: object) => object;
}

/** The `MapBuilder` at run time. What it cannot record becomes a problem of the map. */
export class MapRecorder {
  constructor(
    private readonly recorded: MapConfig,
    private readonly registrar: MapRegistrar,
  ) {}

  /** The configuration, for a change. Plans made so far are dropped. */
  get config(): MapConfig {
    this.registrar.changed();
    return this.recorded;
  }

  static {
    for (const [name, method] of Object.entries(MAP_METHODS)) {
      Reflect.set(this.prototype, name, function (this: MapRecorder, ...args: never[]) {
        try {
          method({ config: this.config, identity: this.registrar.identity }, ...args);
        } catch (error) {
          if (!(error instanceof RuleError)) throw error;
          addMistake(this.config, error.message);
        }
        return this;
      });
    }
  }

  reverseMap(): MapRecorder {
    const { source, destination, profile } = this.recorded;
    const reverse = newMapConfig({ source: destination, destination: source }, profile, this.recorded);
    this.registrar.add(reverse);
    return new MapRecorder(reverse, this.registrar);
  }
}
