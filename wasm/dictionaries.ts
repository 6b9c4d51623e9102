function lookUpOne<Entry>(entries: usize, codes: usize, target: usize, index: usize): void {
  store<Entry>(target + index * sizeof<Entry>(), load<Entry>(entries + load<u32>(codes + 4 * index) * sizeof<Entry>()));
}

function lookUpAll<Entry>(entries: usize, codes: usize, count: usize, target: usize): void {
  const size = sizeof<Entry>();
  for (; count >= 4; count -= 4, codes += 16, target += 4 * size) {
    store<Entry>(target, load<Entry>(entries + load<u32>(codes) * size));
    store<Entry>(target, load<Entry>(entries + load<u32>(codes, 4) * size), sizeof<Entry>());
    store<Entry>(target, load<Entry>(entries + load<u32>(codes, 8) * size), 2 * sizeof<Entry>());
    store<Entry>(target, load<Entry>(entries + load<u32>(codes, 12) * size), 3 * sizeof<Entry>());
  }
  while (count > 0) lookUpOne<Entry>(entries, codes, target, --count);
}

export function lookUp(entries: usize, width: usize, codes: usize, count: usize, target: usize): void {
  if (width === 8) lookUpAll<u64>(entries, codes, count, target);
  else if (width === 4) lookUpAll<u32>(entries, codes, count, target);
  else if (width === 16) lookUpAll<v128>(entries, codes, count, target);
  else if (width === 2) lookUpAll<u16>(entries, codes, count, target);
  else lookUpAll<u8>(entries, codes, count, target);
}
