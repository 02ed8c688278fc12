/** The median of several measurements, and half the distance between their quartiles as a share of it. */
export interface Figure {
  readonly median: number;
  readonly spread: number;
}

function quantile(sorted: readonly number[], share: number): number {
  const at = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(at)] as number, sorted[Math.ceil(at)] as number];
  return below + (above - below) * (at % 1);
}

export function figureOf(samples: readonly number[]): Figure {
  const sorted = [...samples].sort((a, b) => a - b);
  const median = quantile(sorted, 0.5);
  return { median, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2 / median };
}

export function rounded(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function withSpread({ median, spread }: Figure): string {
  return `${rounded(median)} ±${Math.round(spread * 100)}%`;
}

export function ratio(figure: Figure, base: Figure): string {
  const times = figure.median / base.median;
  return `${times < 10 ? times.toFixed(2) : rounded(times)}×`;
}

export function table([head = [], ...rows]: readonly (readonly string[])[]): string {
  return [head, head.map((_, column) => (column === 0 ? '---' : '--:')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
