import { MemoryError } from "../../engine/host";

/** The most items in one list, and the most characters in one string. */
export const LIST_LIMIT = 100_000_000;
export const STRING_LIMIT = 500_000_000;

export function checkListLength(length: number): number {
  if (length > LIST_LIMIT) throw new MemoryError(`a list can hold at most ${LIST_LIMIT} items`);
  return length;
}

export function checkStringLength(length: number): number {
  if (length > STRING_LIMIT) throw new MemoryError(`a string can hold at most ${STRING_LIMIT} characters`);
  return length;
}
