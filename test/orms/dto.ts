import { defineModel, type TypeRef } from 'nestjs-profile-mapper/core';

/** A DTO without a class, where a test needs one only once. */
export const dto = <const Shape extends Record<string, TypeRef>>(shape: Shape) => defineModel('Dto', shape);
