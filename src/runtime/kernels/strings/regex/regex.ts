import { type ByteBuffer, decodeText } from "../../../columns/bytes.js";
import type { ColumnBuilder } from "../../../columns/column-builder.js";
import { fail } from "../../../errors.js";
import { skipCharacters } from "../utf8.js";
import { refusePattern } from "./scanner.js";
import type { TranslatedRegex } from "./translate.js";

/** Literal text, and the JavaScript numbers of groups. */
type Template = readonly (string | number)[];

/** A compiled Java pattern. */
export class Regex {
  private readonly regExp: RegExp;
  private replacement = "";
  private template: Template = [];

  constructor(private readonly translated: TranslatedRegex) {
    this.regExp = new RegExp(translated.source, "gu");
  }

  test(bytes: Uint8Array, start: number, end: number): boolean {
    this.regExp.lastIndex = 0;
    return this.regExp.test(decodeText(bytes, start, end));
  }

  count(bytes: Uint8Array, start: number, end: number): number {
    return decodeText(bytes, start, end).match(this.regExp)?.length ?? 0;
  }

  /** The position of the first match, in characters from one, or zero. */
  position(bytes: Uint8Array, start: number, end: number): number {
    const text = decodeText(bytes, start, end);
    const match = this.find(text);
    return match ? [...text.slice(0, match.index)].length + 1 : 0;
  }

  extract(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number, group: number): void {
    const match = this.find(decodeText(bytes, start, end));
    if (match) buffer.appendText(match[this.numberOf(group)] ?? "");
  }

  extractAll(parts: ColumnBuilder, bytes: Uint8Array, start: number, end: number, group: number): void {
    const text = decodeText(bytes, start, end);
    for (let match = this.find(text); match; match = this.find(text, match)) {
      parts.appendText(match[this.numberOf(group)] ?? "");
    }
  }

  /** Replaces the matches from a position on, counted from one. */
  replace(
    buffer: ByteBuffer,
    bytes: Uint8Array,
    start: number,
    end: number,
    replacement: string,
    position: number,
  ): void {
    const from = skipCharacters(bytes, start, end, position - 1);
    const text = decodeText(bytes, from, end);
    let match = position > 1 && from === end ? null : this.find(text);
    buffer.append(bytes, start, match ? from : end);
    if (!match) return;
    if (replacement !== this.replacement)
      [this.template, this.replacement] = [this.parseTemplate(replacement), replacement];
    let done = 0;
    for (; match; match = this.find(text, match)) {
      buffer.appendText(text.slice(done, match.index));
      for (const part of this.template) buffer.appendText(typeof part === "string" ? part : (match[part] ?? ""));
      done = match.index + match[0].length;
    }
    buffer.appendText(text.slice(done));
  }

  /** Makes at most `limit` parts, if that is positive. The empty pattern splits into characters. */
  split(parts: ColumnBuilder, bytes: Uint8Array, start: number, end: number, limit: number): void {
    const text = decodeText(bytes, start, end);
    let done = 0;
    for (let match = this.find(text); match && parts.length + 1 !== limit; match = this.find(text, match)) {
      const matchEnd = match.index + match[0].length;
      if (matchEnd === 0 || (matchEnd === text.length && this.translated.pattern === "")) continue;
      parts.appendText(text.slice(done, match.index));
      done = matchEnd;
    }
    parts.appendText(text.slice(done));
  }

  private find(text: string, previous?: RegExpExecArray): RegExpExecArray | null {
    if (previous === undefined) this.regExp.lastIndex = 0;
    else if (previous[0] === "") this.regExp.lastIndex = afterCharacter(text, previous.index);
    const match = this.regExp.exec(text);
    // V8 tries assertions between the halves of a surrogate pair, where no match may cut the text.
    return match?.[0] === "" && afterCharacter(text, match.index - 1) > match.index ? this.find(text, match) : match;
  }

  private numberOf(group: number): number {
    const { groups, pattern } = this.translated;
    if (group < 0 || group >= groups.length) {
      fail(
        "INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX",
        `the regular expression '${pattern}' has no group ${group}`,
        `Give a group from 0, the whole match, to ${groups.length - 1}.`,
      );
    }
    return groups[group] < 0
      ? refusePattern(pattern, `the text of group ${group}, optional inside a repeat`)
      : groups[group];
  }

  private parseTemplate(replacement: string): Template {
    const { groups, names, pattern } = this.translated;
    return [...replacement.matchAll(/\\([^])|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|[^]/gu)].flatMap(
      ([token, escaped, digits, name, text]): Template => {
        if (escaped ?? text) return [escaped ?? text];
        // A reference takes as many digits as still name a group.
        let length = 1;
        while (length < digits?.length && Number(digits.slice(0, length + 1)) < groups.length) length++;
        const group = digits ? Number(digits.slice(0, length)) : names.find(([known]) => known === name)?.[1];
        if (group !== undefined && group < groups.length) return [this.numberOf(group), digits?.slice(length) ?? ""];
        return fail(
          "INVALID_REGEXP_REPLACE",
          `${token} in the replacement '${replacement}' names no group of '${pattern}'`,
          "Write $1 or ${name} for a group, \\$ for a dollar sign and \\\\ for a backslash.",
        );
      },
    );
  }
}

function afterCharacter(text: string, index: number): number {
  return index + (text.codePointAt(index)! > 0xffff ? 2 : 1);
}
