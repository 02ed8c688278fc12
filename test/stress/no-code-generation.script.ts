// Prints whether this process may generate code, and what the entries make of one value each.
import { AutoMap, createMapper } from 'nestjs-profile-mapper/core';
import { fieldMap } from 'nestjs-profile-mapper/plain';

class Line {
  @AutoMap(() => String) price = '19.90';
  secret = 'x';
}
class LineDto {
  @AutoMap(() => Number) price!: number;
}

function mayGenerateCode() {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- it asks the runtime
    return new Function('return true')();
  } catch {
    return false;
  }
}

const mapper = createMapper();
mapper.createMap(Line, LineDto);
const results = {
  mayGenerateCode: mayGenerateCode(),
  map: mapper.map(new Line(), Line, LineDto),
  mapArray: mapper.mapArray([new Line()], Line, LineDto),
  toFunction: mapper.toFunction(Line, LineDto)(new Line()),
  parse: mapper.parse({ price: 19.9 }, LineDto),
  fieldMap: fieldMap<{ p: number }>()({ p: 'price' }).map({ p: 19.9 }),
  explains: mapper.explain(Line, LineDto).code.includes('"price"'),
};
console.log(JSON.stringify(results));
