const SPILL = 2 ** 52;

/** A sum of whole numbers from 0 to 2^52 that stays exact at any size. */
export class ExactSum {
  private spilled = 0n;
  private rest = 0;

  add(term: number): void {
    this.rest += term;
    if (this.rest < SPILL) return;
    this.spilled += BigInt(this.rest);
    this.rest = 0;
  }

  get value(): bigint {
    return this.spilled + BigInt(this.rest);
  }
}

export interface TripletSums {
  readonly fans: ExactSum;
  readonly resolved: ExactSum;
}

export const tripletSums = (): TripletSums => ({ fans: new ExactSum(), resolved: new ExactSum() });
