// The tables of an image, in the order of src/keywords/tables.ts, which says what they hold.
export enum Table {
  Symbols,
  Folds,
  Nibbles,
  Samples,
  HeadMask,
  Heads,
  Prefixes,
  Cells,
  Reports,
  MoreReports,
  Lengths,
}

export function addressOf(image: usize, table: Table): usize {
  return image + load<u32>(image + 8 * table);
}

export function lengthOf(image: usize, table: Table): u32 {
  return load<u32>(image + 8 * table, 4);
}
