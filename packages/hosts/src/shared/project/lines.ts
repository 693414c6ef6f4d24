/** Zero-based. */
export interface Location {
  readonly line: number;
  readonly column: number;
}

/** The kind of line break that the text uses, by its first. */
export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Converts between offsets and lines, with the line breaks that TypeScript counts. */
export class Lines {
  readonly starts: readonly number[];

  constructor(text: string) {
    const starts = [0];
    for (const lineBreak = /\r\n?|[\n\u2028\u2029]/g; lineBreak.test(text);) {
      starts.push(lineBreak.lastIndex);
    }
    this.starts = starts;
  }

  locate(offset: number): Location {
    let line = 0;
    for (let high = this.starts.length - 1; line < high;) {
      const middle = (line + high + 1) >> 1;
      if (this.starts[middle]! <= offset) line = middle;
      else high = middle - 1;
    }
    return { line, column: offset - this.starts[line]! };
  }

  offsetOf({ line, column }: Location): number {
    return this.starts[Math.min(line, this.starts.length - 1)]! + column;
  }
}
