export enum Status {
  Open = 'open',
  Paid = 'paid',
}

export const Tier = { Basic: 'basic', Gold: 'gold' } as const;
export type Tier = (typeof Tier)[keyof typeof Tier];

export interface Address {
  city: string;
  zip?: string;
  geo: { lat: number; lng: number } | null;
}

export interface Category {
  name: string;
  children: Category[];
}
