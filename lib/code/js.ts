/** Text that is known to be code. Only this file can make one. */
class Text {
  constructor(readonly text: string) {}
}

export type Code = Text;

type Part = Code | string | number | false | undefined | readonly Part[];

/**
 * Writes code. A string in a placeholder can only become a string literal, so no name of a user's
 * turns into code. `false` and `undefined` write nothing, and a list writes one part to a line.
 */
export function js(strings: TemplateStringsArray, ...parts: readonly Part[]): Code {
  return new Text(strings.reduce((text, string, index) => text + textOf(parts[index - 1]) + string));
}

function textOf(part: Part): string {
  if (part === false || part === undefined) return '';
  if (typeof part === 'string') return JSON.stringify(part);
  if (typeof part === 'number') return String(part);
  return part instanceof Text ? part.text : part.map(textOf).join('\n');
}

export function joined(parts: readonly Code[], separator: Code): Code {
  return new Text(parts.map(textOf).join(separator.text));
}

let programs = 0;

/** One piece of generated code, with the values that it refers to. */
export class Program {
  private readonly names = new Map<unknown, Code>();
  private readonly taken = new Map<string, number>();

  /** The name by which the code reaches a value. */
  ref(value: unknown, hint: Code): Code {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return js`-0`;
    let name = this.names.get(value);
    if (name) return name;
    const count = (this.taken.get(hint.text) ?? 0) + 1;
    this.taken.set(hint.text, count);
    this.names.set(value, (name = count === 1 ? hint : js`${hint}${count}`));
    return name;
  }

  /** Evaluates code that returns a value. */
  run(body: Code): unknown {
    // V8 shares what it has learnt between functions of the same text; the number keeps each map's apart.
    const text = `"use strict"; // ${++programs}\n${body.text}`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the one place that runs generated code
    const factory = new Function(...[...this.names.values()].map(textOf), text) as (...values: unknown[]) => unknown;
    return factory(...this.names.keys());
  }
}

/** The code as a person would lay it out. */
export function print(code: Code): string {
  let depth = 0;
  const lines = code.text.split('\n').map((line) => line.trim());
  return lines
    .filter(Boolean)
    .map((line) => {
      if (line.startsWith('}')) depth--;
      const indented = '  '.repeat(Math.max(depth, 0)) + line;
      if (line.endsWith('{')) depth++;
      return indented;
    })
    .join('\n');
}

let allowed: boolean | undefined;

/** False under `--disallow-code-generation-from-strings` or a content security policy. */
export function canGenerateCode(): boolean {
  try {
    return (allowed ??= new Program().run(js`return true;`) === true);
  } catch {
    return (allowed = false);
  }
}
