/** What one part of the benchmark found. */
export interface Findings {
  readonly markdown: string;
  readonly chart?: string;
}

export type Section = () => Findings | Promise<Findings>;
