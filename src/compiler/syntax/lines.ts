/** Turns offsets into lines and columns, both from 1. */
export class LineIndex {
  private readonly starts = [0];

  constructor(source: string) {
    for (const end of source.matchAll(/\r\n?|[\n\u2028\u2029]/g)) this.starts.push(end.index + end[0].length);
  }

  locate(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }
}
