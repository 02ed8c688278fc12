import { Inject } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { MapperProfile } from '../../config/profile.js';
import { AppMappers } from './app-mappers.js';

const PROPERTY = '~nestContainer';

/**
 * Makes every profile class tell its app when Nest has constructed it. Nest injects a property of the
 * base class into each subclass, also where it calls no hook: at `compile()`, and in a lazily loaded module.
 */
export function announceProfiles(): void {
  if (PROPERTY in MapperProfile.prototype) return;
  Object.defineProperty(MapperProfile.prototype, PROPERTY, {
    set(this: MapperProfile, modules: ModulesContainer) {
      AppMappers.of(modules).addProfile(this);
    },
  });
  Inject(ModulesContainer)(MapperProfile.prototype, PROPERTY);
}
