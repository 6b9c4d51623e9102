import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressBar } from "../../codegen/commands/progress-bar.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

function written(isTTY, milliseconds) {
  let text = "";
  const bar = new ProgressBar({ isTTY, write: (more) => (text += more) });
  vi.setSystemTime(Date.now() + milliseconds);
  bar.update({ stage: 1, done: 1, total: 3 });
  bar.erase();
  return text;
}

test("long work shows a bar on a terminal, and then takes it away", () => {
  expect(written(true, 1000)).toBe(`\r\x1b[Kstage 1 [${"#".repeat(10)}${"-".repeat(20)}] 33%\r\x1b[K`);
});

test("short work and pipes show none", () => {
  expect([written(true, 100), written(false, 1000)]).toEqual(["", ""]);
});
