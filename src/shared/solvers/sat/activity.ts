/** Each conflict makes the earlier ones count this much less. */
const DECAY = 0.95;

/** Variables in the order of how often they took part in recent conflicts (VSIDS), in a binary heap. */
export class ActivityHeap {
  private readonly scores: Float64Array;
  private readonly heap: Int32Array;
  /** Each variable's place in the heap, or -1. */
  private readonly places: Int32Array;
  private size: number;
  private increment = 1;

  constructor(variables: number) {
    this.scores = new Float64Array(variables);
    this.heap = Int32Array.from(this.scores, (_, variable) => variable);
    this.places = this.heap.slice();
    this.size = variables;
  }

  bump(variable: number): void {
    if ((this.scores[variable] += this.increment) > 1e100) {
      for (let other = 0; other < this.scores.length; other++) this.scores[other] *= 1e-100;
      this.increment *= 1e-100;
    }
    if (this.places[variable] >= 0) this.raise(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
  }

  insert(variable: number): void {
    if (this.places[variable] < 0) this.raise(variable, this.size++);
  }

  /** Takes out the most active variable. -1 where none is left. */
  pop(): number {
    const { heap, places, scores } = this;
    if (!this.size) return -1;
    const top = heap[0];
    const moved = heap[--this.size];
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[moved]) break;
      places[(heap[place] = heap[child])] = place;
      place = child;
    }
    places[(heap[place] = moved)] = place;
    places[top] = -1;
    return top;
  }

  private raise(variable: number, place: number): void {
    const { heap, places, scores } = this;
    for (let parent = (place - 1) >> 1; place && scores[heap[parent]] < scores[variable]; parent = (place - 1) >> 1) {
      places[(heap[place] = heap[parent])] = place;
      place = parent;
    }
    places[(heap[place] = variable)] = place;
  }
}
