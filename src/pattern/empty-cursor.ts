import { Cursor } from '../scan/cursor.js';

/** The empty pattern matches before each unit and at the end. It is refused in streams. */
export class EmptyCursor extends Cursor {
  endAt(index: number): number {
    return this.starts[index];
  }

  get decided(): number {
    return this.position;
  }

  abandon(): void {
    this.position = this.end + 1;
  }

  protected read(): void {
    while (this.position <= this.end && this.count < this.capacity) {
      this.starts[this.count++] = this.position++;
    }
  }
}
