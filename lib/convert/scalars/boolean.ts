import { refuse } from '../refuse.js';

export function toBoolean(value: unknown): boolean {
  switch (typeof value === 'string' ? value.toLowerCase() : value) {
    case 1:
    case 0:
      return value === 1;
    case true:
    case '1':
    case 'true':
      return true;
    case false:
    case '0':
    case 'false':
      return false;
    default:
      throw refuse(value, 'a boolean', "only 0, 1, '0', '1', 'true' and 'false' do");
  }
}
