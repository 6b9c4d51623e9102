// The parts of apache-arrow's objects that are read. Matching by shape needs no import, and suits any copy of the package.

/** The type ids of the format, and apache-arrow's own for a dictionary. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  union: 14,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  binaryView: 23,
  utf8View: 24,
} as const;

/** Besides `typeId`, a type has only the members that concern it. */
export interface ArrowType {
  readonly typeId: number;
  readonly children: readonly ArrowField[];
  readonly bitWidth: number;
  readonly isSigned: boolean;
  /** A decimal's digits. For a float, 0, 1 or 2 stands for 16, 32 or 64 bits. */
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly timezone?: string | null;
  readonly byteWidth: number;
  readonly listSize: number;
  /** A union is dense when this is 1. */
  readonly mode: number;
  readonly id: number;
  readonly indices: ArrowType;
  readonly dictionary: ArrowType;
  toString(): string;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string>;
}

/** One column of a record batch. When it is a slice, bitmaps start at bit `offset`, and all else at zero. */
export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: { readonly data: readonly ArrowData[] };
}

/** An apache-arrow Table. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly unknown[] };
  readonly batches: readonly { readonly data: { readonly length: number; readonly children: readonly unknown[] } }[];
}

export function hasLargeOffsets({ typeId }: ArrowType): boolean {
  return typeId === TypeId.largeBinary || typeId === TypeId.largeUtf8 || typeId === TypeId.largeList;
}

export function isView({ typeId }: ArrowType): boolean {
  return typeId === TypeId.binaryView || typeId === TypeId.utf8View;
}
