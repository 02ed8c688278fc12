/** A sentence that offers the closest of `names`, with a space before it; empty if none is close. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const wanted = squash(name);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of names) {
    const offered = squash(candidate);
    const contains =
      Math.min(wanted.length, offered.length) >= 4 && (offered.includes(wanted) || wanted.includes(offered));
    const score = Math.min(distance(wanted, offered), contains ? 1.5 : Infinity);
    if (candidate !== name && score < least) [best, least] = [candidate, score];
  }
  return best === undefined ? '' : ` Did you mean '${best}'?`;
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

/** Edits from `a` to `b`; swapping two neighbours counts as one. */
export function distance(a: string, b: string): number {
  const width = b.length + 1;
  const table = new Uint32Array((a.length + 1) * width);
  const cell = (i: number, j: number): number => table[i * width + j] as number;
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      let cost = i + j;
      if (i > 0 && j > 0) {
        cost = Math.min(cell(i - 1, j) + 1, cell(i, j - 1) + 1, cell(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1));
      }
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        cost = Math.min(cost, cell(i - 2, j - 2) + 1);
      table[i * width + j] = cost;
    }
  }
  return cell(a.length, b.length);
}
