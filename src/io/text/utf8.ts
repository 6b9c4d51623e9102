/** Whether bytes are well-formed UTF-8, by table 3-7 of the Unicode standard. */
export function isUtf8(bytes: Uint8Array, at: number, end: number): boolean {
  while (at < end) {
    const lead = bytes[at++];
    if (lead < 0x80) continue;
    const stop = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (lead < 0xc2 || lead > 0xf4 || stop > end) return false;
    const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at] < least || bytes[at] > most) return false;
    while (++at < stop) if ((bytes[at] & 0xc0) !== 0x80) return false;
  }
  return true;
}
