// Gives the prefilter its view of a tile: one byte for each unit, the same for all of its cases.
import { BYTES, UNITS } from './memory';
import { addressOf, lengthOf, Table } from './tables';
import { inRegister } from './vectors';

function narrow(length: usize): void {
  const low = inRegister(i16x8.splat(0xff));
  for (let block: usize = 0; block < length; block += 16) {
    const first = v128.and(v128.load(block << 1, UNITS), low);
    const second = v128.and(v128.load(block << 1, UNITS + 16), low);
    v128.store(block, i8x16.narrow_i16x8_u(first, second), BYTES);
  }
}

function foldAscii(length: usize): void {
  // The sum takes `a` to the least signed byte, so one comparison finds the 26 small letters.
  const toLeast = inRegister(i8x16.splat(i8(0x80 - 0x61)));
  const afterLetters = inRegister(i8x16.splat(-0x80 + 26));
  const caseBit = inRegister(i8x16.splat(0x20));
  for (let block: usize = 0; block < length; block += 16) {
    const bytes = v128.load(block, BYTES);
    const isSmall = i8x16.lt_s(i8x16.add(bytes, toLeast), afterLetters);
    v128.store(block, v128.xor(bytes, v128.and(isSmall, caseBit)), BYTES);
  }
}

/** A unit past the table's end is in no keyword, so any byte will do for it. */
function foldBeyondAscii(length: usize, folds: usize, tableLength: u32): void {
  // Less 0x80, the units that need the table are the lowest. Saturating leaves 0 for the others.
  const ascii = inRegister(i16x8.splat(0x80));
  const span = inRegister(i16x8.splat(i16(tableLength - 0x80)));
  for (let block: usize = 0; block < length; block += 16) {
    const first = i16x8.sub(v128.load(block << 1, UNITS), ascii);
    const second = i16x8.sub(v128.load(block << 1, UNITS + 16), ascii);
    if (!v128.any_true(i16x8.sub_sat_u(span, i16x8.min_u(first, second)))) continue;
    for (let place = block; place < block + 16; place += 2) {
      store<u8>(place, load<u8>(folds + load<u16>(place << 1, UNITS)), BYTES);
      store<u8>(place, load<u8>(folds + load<u16>(place << 1, UNITS + 2)), BYTES + 1);
    }
  }
}

/** Bytes are folded where they lie, which the alphabet does not mind. */
export function fillBytes(image: usize, length: usize, isString: bool): void {
  if (isString) narrow(length);
  if (lengthOf(image, Table.Folds) === 0) return;
  foldAscii(length);
  if (isString)
    foldBeyondAscii(length, addressOf(image, Table.Folds), lengthOf(image, Table.Folds));
}
