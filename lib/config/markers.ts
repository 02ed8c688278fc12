/** Returned by a rule's function to write nothing. */
export const OMIT: unique symbol = Symbol.for('nestjs-profile-mapper.omit');

/** In `forEveryMember`: the member is not mapped. */
export const IGNORE: unique symbol = Symbol.for('nestjs-profile-mapper.ignore');

/** In `forEveryMember`: the member is matched by convention. */
export const AUTO: unique symbol = Symbol.for('nestjs-profile-mapper.auto');
