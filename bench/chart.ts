import { rounded } from './figure.js';

export interface Panel {
  readonly title: string;
  readonly bars: readonly { readonly label: string; readonly value: number; readonly isOurs: boolean }[];
}

const [WIDTH, LEFT, RIGHT, ROW] = [760, 190, 70, 20];

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replace(/&/g, '&amp;').replace(/</g, '&lt;');
  return `<text x="${x.toFixed(0)}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** Dots on one logarithmic axis, since the contenders are up to a thousand times apart. */
export function chart(caption: string, panels: readonly Panel[]): string {
  const powers = panels.flatMap(({ bars }) => bars.map(({ value }) => Math.log10(value)));
  const [low, high] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const xOf = (value: number): number => LEFT + ((Math.log10(value) - low) / (high - low)) * (WIDTH - LEFT - RIGHT);

  const marks: string[] = [];
  let y = 36;
  for (const { title, bars } of panels) {
    marks.push(text(12, (y += ROW + 8), title, 'font-weight="bold"'));
    for (const { label, value, isOurs } of bars) {
      const [x, colour] = [xOf(value), isOurs ? '#c2185b' : '#57606a'];
      marks.push(
        text(LEFT - 12, (y += ROW), label, `text-anchor="end" fill="${colour}"`),
        `<circle cx="${x.toFixed(1)}" cy="${y - 4}" r="5" fill="${colour}"/>`,
        text(x + 10, y, rounded(value), `fill="${colour}"`),
      );
    }
  }
  const grid = Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step)).flatMap((tick) => [
    `<path d="M${xOf(tick).toFixed(0)} 50V${y + 10}" stroke="#e1e4e8"/>`,
    text(xOf(tick), y + 26, rounded(tick), 'text-anchor="middle"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 40}" width="${WIDTH}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(12, 26, caption, 'font-size="15"'),
    ...grid,
    ...marks,
    '</svg>\n',
  ].join('\n');
}
