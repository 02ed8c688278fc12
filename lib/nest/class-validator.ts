import { isObject } from '../convert/objects.js';
import { configError } from '../errors/mapper-config.error.js';
import { ASYNC_FORM } from '../mapper/validation.js';

// Aliases, which an app's own declarations can spell out; they could not name a private interface.
type ValidationError = {
  readonly property?: string;
  readonly value?: unknown;
  readonly constraints?: Readonly<Record<string, string>>;
  readonly children?: readonly ValidationError[];
};

type ValidatorPackage = {
  validate(this: void, value: object, options?: object): Promise<ValidationError[]>;
  validateSync(this: void, value: object, options?: object): ValidationError[];
};

type Issue = {
  readonly message: string;
  readonly path: readonly PropertyKey[];
};

type Outcome = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

type Schema = {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Outcome | Promise<Outcome>;
  };
};

/** The options of class-validator's `validate()`, and where to find it. */
export interface ClassValidatorOptions {
  /** The `class-validator` module, where it cannot be found by its name, as in an ESM bundle. */
  readonly validatorPackage?: ValidatorPackage;
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly strictGroups?: boolean;
  readonly skipMissingProperties?: boolean;
  readonly skipNullProperties?: boolean;
  readonly skipUndefinedProperties?: boolean;
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly forbidUnknownValues?: boolean;
  readonly dismissDefaultMessages?: boolean;
  readonly stopAtFirstError?: boolean;
}

/**
 * Checks each result by its class-validator decorators. Async constraints run only in the async calls.
 *
 * @example
 * mapper.map(user, User, UserDto, { validate: classValidator() });
 */
export function classValidator({ validatorPackage, ...options }: ClassValidatorOptions = {}): Schema {
  const { validate, validateSync } = validatorPackage ?? (installed ??= load());
  const schemaOf = (check: ValidatorPackage['validate' | 'validateSync']): Schema => ({
    '~standard': {
      version: 1,
      vendor: 'class-validator',
      validate(value) {
        // Given text, class-validator would take it for the name of a schema and find no fault.
        if (!isObject(value)) return { issues: [{ message: 'an object was expected', path: [] }] };
        const judge = (errors: readonly ValidationError[]): Outcome =>
          errors.length > 0 ? { issues: issuesOf(errors, value, []) } : { value };
        const errors = check(value, options);
        return Array.isArray(errors) ? judge(errors) : errors.then(judge);
      },
    },
  });
  return Object.assign(schemaOf(validateSync), { [ASYNC_FORM]: schemaOf(validate) });
}

function issuesOf(errors: readonly ValidationError[], parent: unknown, above: readonly PropertyKey[]): Issue[] {
  return errors.flatMap(({ property, value, constraints = {}, children = [] }) => {
    const path = property === undefined ? above : [...above, Array.isArray(parent) ? Number(property) : property];
    return [...Object.values(constraints).map((message) => ({ message, path })), ...issuesOf(children, value, path)];
  });
}

let installed: ValidatorPackage | undefined;

// Any copy will do, because they all keep the decorators' records in one global.
function load(): ValidatorPackage {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot be optional; bundlers let this pass
    return require('class-validator') as ValidatorPackage;
  } catch {
    // ESM has no require. Look where the app's main file would, and then in the working directory.
  }
  for (const from of [process.argv[1], `${process.cwd()}/index.js`]) {
    try {
      return process.getBuiltinModule('module').createRequire(from as string)('class-validator') as ValidatorPackage;
    } catch {
      continue;
    }
  }
  const fix =
    "Install it; or pass it as { validatorPackage }, with import * as validatorPackage from 'class-validator'.";
  throw configError('INVALID_OPTION', 'classValidator()', `class-validator cannot be loaded. ${fix}`);
}
