const DECAY = 0.95;

/** The variables by how often they took part in recent conflicts (VSIDS), as a binary heap. */
export class ActivityHeap {
  private readonly activity: Float64Array;
  private readonly heap: Int32Array;
  /** -1 for a variable that is not in the heap. */
  private readonly position: Int32Array;
  private size = 0;
  private increment = 1;

  constructor(variableCount: number) {
    this.activity = new Float64Array(variableCount);
    this.heap = new Int32Array(variableCount);
    this.position = new Int32Array(variableCount).fill(-1);
  }

  /** Does nothing for a variable that never took part in a conflict. */
  insert(variable: number): void {
    if (this.position[variable] >= 0 || this.activity[variable] === 0) return;
    this.siftUp(variable, this.size++);
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.position[variable] >= 0) this.siftUp(variable, this.position[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    for (let v = 0; v < this.activity.length; v++) this.activity[v] *= 1e-100;
    this.increment *= 1e-100;
  }

  /** Removes the most active variable; -1 if there is none. */
  pop(): number {
    if (this.size === 0) return -1;
    const { heap, activity, position } = this;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[at] = heap[child];
      position[heap[at]] = at;
    }
    heap[at] = last;
    position[last] = at;
    position[top] = -1;
    return top;
  }

  private siftUp(variable: number, at: number): void {
    const { heap, activity, position } = this;
    while (at > 0 && activity[heap[(at - 1) >> 1]] < activity[variable]) {
      heap[at] = heap[(at - 1) >> 1];
      position[heap[at]] = at;
      at = (at - 1) >> 1;
    }
    heap[at] = variable;
    position[variable] = at;
  }
}
