import type { MapperProfile } from '../../config/profile.js';
import { addProfile } from '../api/create-map.js';
import type { Mapper, MappingConfiguration, MappingProfile } from '../api/types.js';
import { stateOf } from '../mappings/mapper-state.js';

/**
 * A provider that adds its profile to the mapper that it is given.
 *
 * @example
 * \@Injectable()
 * class UserProfile extends AutomapperProfile {
 *   constructor(\@InjectMapper() mapper: Mapper) {
 *     super(mapper);
 *   }
 *   override get profile(): MappingProfile {
 *     return (mapper) => createMap(mapper, User, UserDto);
 *   }
 * }
 */
export abstract class AutomapperProfile {
  protected constructor(protected mapper: Mapper) {
    const state = stateOf(mapper, new.target.name);
    const add = (): void => addProfile(mapper, this.profile, ...this.mappingConfigurations);
    // This may run inside another profile, whose configurations must not apply to it.
    const configure = (): void => state.inProfile([], add, true);
    // Wait until the subclass has set its fields. With MapperModule, also wait for the profiles that it may extend.
    void Promise.resolve().then(() => {
      if (state.engine !== state.shared) return configure();
      state.engine.registry.defer({ constructor: new.target, configure } as unknown as MapperProfile);
    });
  }

  abstract get profile(): MappingProfile;

  /** Added to each mapping of the profile. */
  protected get mappingConfigurations(): MappingConfiguration[] {
    return [];
  }
}
