import { parseArgs } from 'node:util';
import { check } from './check.js';
import { labelOf, placeOf, type Finding } from './finding.js';
import { writeEdits } from './fix/edits.js';
import { loadProject } from './project.js';
import { UsageError } from './usage.error.js';

const HELP = `Usage: nestjs-profile-mapper check [--fix] [-p tsconfig]

Compares the written types of mapped classes with what the mapper will know at run time.

  --fix                 Add the missing types, and their imports
  -p, --project <path>  A tsconfig file or its folder. The default is ./tsconfig.json
  -h, --help            Show this text

Exits with 0 if nothing is left to do, 1 if something is, and 2 if the check could not be made.`;

const OPTIONS = {
  fix: { type: 'boolean', default: false },
  project: { type: 'string', short: 'p', default: '.' },
  help: { type: 'boolean', short: 'h', default: false },
} as const;

export interface Result {
  readonly exitCode: 0 | 1 | 2;
  readonly output: string;
}

export function runCommand(args: string[]): Result {
  try {
    const { fix, project, help } = optionsIn(args);
    return help ? { exitCode: 0, output: HELP } : runCheck(project, fix);
  } catch (error) {
    // A fault of the command itself must not pass for a finding either.
    return { exitCode: 2, output: error instanceof UsageError ? error.message : String((error as Error).stack) };
  }
}

function optionsIn(args: string[]): { fix: boolean; project: string; help: boolean } {
  let problem = 'The only command is check.';
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (values.help || positionals.join(' ') === 'check') return values;
  } catch (error) {
    problem = (error as Error).message;
  }
  throw new UsageError(`${problem}\n\n${HELP}`);
}

function runCheck(path: string, fixes: boolean): Result {
  const { classCount, findings, edits } = check(loadProject(path));
  if (fixes) writeEdits(edits);
  const lineOf = ({ member, message, fix }: Finding): string =>
    `${placeOf(member.field.name)} ${labelOf(member)}: ${fixes && fix ? `Wrote ${fix}` : message}`;
  // A member that several classes inherit is found once for each.
  const lines = new Set(findings.map(lineOf));
  const fixable = findings.filter(({ fix }) => fix).length;
  const byHand = lines.size - fixable;

  const counts = `${fixable} ${fixes ? 'fixed' : 'to fix with --fix'}, ${byHand} to fix by hand`;
  const summary = `Checked ${classCount} mapped ${classCount === 1 ? 'class' : 'classes'}: ${lines.size > 0 ? counts : 'nothing to fix'}.`;
  const output = [...lines, summary].join('\n').replaceAll('\r', '');
  return { exitCode: (fixes ? byHand : lines.size) > 0 ? 1 : 0, output };
}
