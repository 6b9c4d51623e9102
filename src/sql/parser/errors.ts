import { FlintsetError } from "../../runtime/errors.js";

/** How many characters of a long line are shown on each side of the fault. */
const EXCERPT_REACH = 50;

/** An error that shows the line of SQL, with a caret under the character at `offset`. */
export function errorInSql(text: string, offset: number, code: string, problem: string, advice = ""): FlintsetError {
  const linesBefore = text.slice(0, offset).split(/\r\n|\r|\n/);
  const before = [...linesBefore[linesBefore.length - 1]];
  const after = [...text.slice(offset).split(/\r|\n/, 1)[0]];
  const head = printable((before.length > EXCERPT_REACH ? "..." : "") + before.slice(-EXCERPT_REACH).join(""));
  const tail = printable(after.slice(0, EXCERPT_REACH).join("") + (after.length > EXCERPT_REACH ? "..." : ""));
  return new FlintsetError(code, problem, {
    location: `line ${linesBefore.length}, column ${before.length + 1} of the SQL`,
    advice: `${advice}\n  ${head}${tail}\n  ${" ".repeat([...head].length)}^`,
  });
}

function printable(text: string): string {
  return text.replace(/\p{Control}/gu, " ");
}
