import { renameKeys } from 'nestjs-profile-mapper/plain';
import { failureOf, problemsOf } from '../convert/failure-of.js';

type Convention = 'camelCase' | 'PascalCase' | 'snake_case' | 'CONSTANT_CASE' | 'kebab-case';

/** The compiler checks `expected` against the renamed type, and the test against the renamed value. */
function renames<const Key extends string, C extends Convention>(
  key: Key,
  convention: C,
  expected: NoInfer<keyof ReturnType<typeof renameKeys<Record<Key, 1>, C>>>,
) {
  it(`writes '${key}' in ${convention} as '${String(expected)}'`, () => {
    expect(Object.keys(renameKeys({ [key]: 1 }, convention))).toEqual([expected]);
  });
}

describe('renameKeys', () => {
  renames('first_name', 'camelCase', 'firstName');
  renames('first-name', 'PascalCase', 'FirstName');
  renames('FirstName', 'kebab-case', 'first-name');
  renames('firstName', 'CONSTANT_CASE', 'FIRST_NAME');
  renames('FIRST_NAME', 'camelCase', 'firstName');
  renames('First Name', 'snake_case', 'first_name');
  renames('Content-Type', 'camelCase', 'contentType');
  renames('shipping_zipCode', 'snake_case', 'shipping_zip_code');
  renames('a__b', 'camelCase', 'aB');
  renames('ID', 'camelCase', 'id');
  renames('homeURL', 'snake_case', 'home_url');
  renames('XMLHttpRequest', 'snake_case', 'xml_http_request');
  renames('userIDs', 'snake_case', 'user_ids');
  renames('URLsByAPIUser', 'snake_case', 'urls_by_api_user');
  renames('xAxis', 'snake_case', 'x_axis');
  renames('address1Line', 'snake_case', 'address1_line');
  renames('address_line_1', 'camelCase', 'addressLine1');
  renames('SHA256Hash', 'snake_case', 'sha256_hash');
  renames('I18nKey', 'snake_case', 'i18n_key');
  renames('B2B_ID', 'camelCase', 'b2bId');
  renames('2fa_code', 'camelCase', '2faCode');
  renames('größeÄnderung', 'snake_case', 'größe_änderung');
  renames('_id', 'camelCase', '_id');
  renames('__typeName', 'kebab-case', '__type-name');
  renames('class_', 'camelCase', 'class_');
  renames('$Ref', 'snake_case', '$ref');
  renames('2025-03-04', 'camelCase', '2025-03-04');
  renames('', 'PascalCase', '');

  it('reaches into lists, Sets, Maps and instances, and leaves values alone', () => {
    class Row {
      a_b = 'c_d';
    }
    const value = {
      the_list: [[new Row()], null],
      the_set: new Set([{ e_f: 1 }]),
      the_map: new Map([['g_h', { i_j: 1 }]]),
    };
    expect(renameKeys(value, 'camelCase')).toStrictEqual({
      theList: [[{ aB: 'c_d' }], null],
      theSet: new Set([{ eF: 1 }]),
      theMap: new Map([['g_h', { iJ: 1 }]]),
    });
  });

  class Decimal {
    digit_list = [1];
    toString() {
      return '1';
    }
  }
  it.each([new Date(), Buffer.from('a'), new URL('https://example.com'), /a/, new Decimal()])(
    'hands on %p',
    (value) => {
      expect(renameKeys({ value }, 'camelCase').value).toBe(value);
    },
  );

  it('walks data that has a key named toJSON or toString', () => {
    expect(renameKeys({ toJSON: 1, toString: 2 }, 'snake_case')).toEqual({ to_json: 1, to_string: 2 });
  });

  it('names two keys that collide, and their place', () => {
    expect(failureOf(() => renameKeys({ all_rows: [{ user_id: 1, userId: 2 }] }, 'camelCase'))).toMatchObject({
      code: 'KEY_COLLISION',
      message: "Cannot map at all_rows[0]: the keys 'user_id' and 'userId' would both become 'userId'.",
    });
  });

  it("takes a convention of one's own, and refuses an unknown one", () => {
    const dotted = { split: (name: string) => name.split('.'), join: (words: readonly string[]) => words.join('.') };
    expect(renameKeys({ firstName: 1 }, dotted)).toEqual({ 'first.name': 1 });
    expect(problemsOf(() => renameKeys({}, 'snake' as any))).toEqual([expect.stringContaining("'snake_case'")]);
  });
});
