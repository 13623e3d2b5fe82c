const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;
const OUTSIDE = -1;

/** MiniSat's variable activity. The scores are always kept; the heap is filled only for the rare hard query. */
export class Activity {
  private readonly scores: Float64Array;
  private readonly heap: Int32Array;
  private readonly places: Int32Array;
  private size = 0;
  private increment = 1;

  constructor(variables: number) {
    this.scores = new Float64Array(variables);
    this.heap = new Int32Array(variables);
    this.places = new Int32Array(variables).fill(OUTSIDE);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places[variable] !== OUTSIDE) this.raise(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_ABOVE) return;
    for (let variable = 0; variable < this.scores.length; variable++) this.scores[variable] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  enqueue(variable: number): void {
    if (this.places[variable] === OUTSIDE) this.raise(variable, this.size++);
  }

  /** The most active variable in the heap, or 0. */
  dequeue(): number {
    if (this.size === 0) return 0;
    const { heap, scores } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(last, place);
    this.places[top] = OUTSIDE;
    return top;
  }

  clear(): void {
    while (this.size > 0) this.places[this.heap[--this.size]] = OUTSIDE;
  }

  private raise(variable: number, from: number): void {
    let place = from;
    while (place > 0 && this.scores[this.heap[(place - 1) >> 1]] < this.scores[variable]) {
      this.put(this.heap[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
