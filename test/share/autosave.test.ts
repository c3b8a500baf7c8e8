import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { findSlot, listSlots, MAX_SLOTS, readSlot, type Slot, writeSlot } from "../../src/store/autosave.ts";
import { ABEL, HALF_TYPED } from "./studies.ts";

let items: Map<string, string>;

beforeEach(() => {
  items = new Map([["another-site", "kept"]]);
  vi.useFakeTimers();
  vi.stubGlobal("localStorage", {
    get length() {
      return items.size;
    },
    key: (index: number) => [...items.keys()][index],
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, text: string) => items.set(key, text),
    removeItem: (key: string) => items.delete(key),
  });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function save(study = ABEL, previous?: Slot): Slot {
  const slot = writeSlot({ study }, previous);
  vi.advanceTimersByTime(1000);
  return slot;
}

it("slots are listed by their last edit, and keep half-typed studies", () => {
  const [first, second] = [save(), save()];
  save(HALF_TYPED, first);
  expect(listSlots().map(({ id }) => id)).toEqual([first.id, second.id]);
  expect(readSlot(first.id)).toEqual({ study: HALF_TYPED });
  expect(readSlot(second.id)).toEqual({ study: ABEL });
});

it("only the oldest slots make way, and other keys are left alone", () => {
  const slots = Array.from({ length: MAX_SLOTS + 2 }, () => save());
  expect(listSlots()).toEqual(slots.slice(2).reverse());
  expect(items.get("another-site")).toBe("kept");
});

it("a damaged slot keeps its date and its text", () => {
  const [older, id] = [save().id, save().id];
  const key = [...items.keys()].at(-1)!;
  items.set(key, "\0\0");
  expect(listSlots().map((slot) => slot.id)).toEqual([id, older]);
  expect(() => readSlot(id)).toThrow(/damaged/);
  expect(items.get(key)).toBe("\0\0");
});

it("full storage is reported and loses nothing saved before", () => {
  const slot = save();
  localStorage.setItem = () => {
    throw new DOMException("", "QuotaExceededError");
  };
  expect(() => save(HALF_TYPED, slot)).toThrow(/full/);
  expect(readSlot(slot.id)).toEqual({ study: ABEL });
});

it("two tabs that edit the same work each keep their version", () => {
  const shared = save();
  expect(save(ABEL, shared)).toEqual(shared);
  const first = save(HALF_TYPED, shared);
  const second = save({ ...ABEL, methods: [] }, shared);
  expect(listSlots()).toEqual([second, first]);
  expect(findSlot({ study: HALF_TYPED })).toEqual(first);
  expect(findSlot({ study: ABEL })).toBeUndefined();
});
