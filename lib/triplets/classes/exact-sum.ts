const SPILL = 2 ** 52;

/** A sum of whole numbers from 0 to 2^53, which stays exact at any size. */
export class ExactSum {
  private spilled = 0n;
  private rest = 0;

  add(term: number, times = 1): void {
    if (term * times > SPILL) this.spilled += BigInt(term) * BigInt(times);
    else this.rest += term * times;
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
