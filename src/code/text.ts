/**
 * Indented lines of code. It never reads what it is given: code-block-writer, which scans each character for strings
 * and comments, took a sixth of the time that a query takes to plan.
 */
export class Text {
  private readonly lines: string[] = [];
  private indent = "";

  /** Adds one line, or several. */
  line(code: string): this {
    this.lines.push(
      this.indent + (this.indent && code.includes("\n") ? code.replace(/\n(?=.)/g, `\n${this.indent}`) : code),
    );
    return this;
  }

  /** Adds what `body` adds, indented, between two lines. */
  nest(open: string, body: () => void, close = "}"): this {
    const outer = this.line(open).indent;
    this.indent += "  ";
    body();
    this.indent = outer;
    return this.line(close);
  }

  toString(): string {
    return this.lines.join("\n");
  }
}
