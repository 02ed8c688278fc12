import { createMapper } from 'nestjs-profile-mapper/core';
import { libraryOn } from './library.js';

export const contender = libraryOn(createMapper({ compile: false, strict: true }));
