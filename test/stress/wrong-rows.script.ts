// Parses 10 MB of wrong rows, and prints how that ends.
import { createMapper, defineModel } from 'nestjs-profile-mapper/core';

const Row = defineModel('Row', Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`m${index}`, Number])));
const body = `[${Array<string>(1_000_000).fill('{"m0":"x"}').join()}]`;
const result = createMapper().tryParse(JSON.parse(body), [Row]);

console.log(
  JSON.stringify(result.ok || { bytes: body.length, errors: result.errors.length, truncated: result.truncated }),
);
