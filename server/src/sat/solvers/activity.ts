const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;

/** A heap of variables, with those of recent conflicts on top. Variables count from 1. */
export class Activity {
  private readonly scores: Float64Array;
  /** Counts from 1, so that position 0 can mean absent. */
  private readonly heap: Int32Array;
  private readonly positions: Int32Array;
  private size = 0;
  private increment = 1;

  constructor(variableLimit: number) {
    this.scores = new Float64Array(variableLimit);
    this.heap = new Int32Array(variableLimit);
    this.positions = new Int32Array(variableLimit);
    for (let variable = 1; variable < variableLimit; variable++) this.insert(variable);
  }

  insert(variable: number): void {
    if (this.positions[variable] === 0) this.raise(variable, ++this.size);
  }

  bump(variable: number): void {
    const { scores } = this;
    if ((scores[variable] += this.increment) > RESCALE_ABOVE) {
      for (let i = 0; i < scores.length; i++) scores[i] /= RESCALE_ABOVE;
      this.increment /= RESCALE_ABOVE;
    }
    if (this.positions[variable] !== 0) this.raise(variable, this.positions[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
  }

  /** Returns 0 when there is none. */
  takeMostActive(): number {
    if (this.size === 0) return 0;
    const { heap, scores } = this;
    const top = heap[1];
    const last = heap[this.size--];
    let at = 1;
    for (let child = 2; child <= this.size; child = 2 * at) {
      if (child < this.size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      this.place(heap[child], at);
      at = child;
    }
    this.place(last, at);
    this.positions[top] = 0;
    return top;
  }

  private raise(variable: number, from: number): void {
    const { heap, scores } = this;
    let at = from;
    for (; at > 1 && scores[heap[at >> 1]] < scores[variable]; at >>= 1)
      this.place(heap[at >> 1], at);
    this.place(variable, at);
  }

  private place(variable: number, at: number): void {
    this.heap[at] = variable;
    this.positions[variable] = at;
  }
}
