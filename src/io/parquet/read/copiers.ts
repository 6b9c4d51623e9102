// The usual conversions, straight from a page's bytes. Each does what convert.ts would, or leaves the values to it.
import { layoutOf } from "../../../runtime/columns/vector.js";
import type { DataType, DecimalType } from "../../../runtime/data-type.js";
import { powerOfTen } from "../../../runtime/values/decimals.js";
import { TypeId } from "../../arrow/model.js";
import { YEARS_1_TO_9999 } from "../../arrow/times.js";
import { type Kernels, kernelsFor } from "../../wasm/kernels.js";
import { Physical } from "../format/metadata.js";
import type { Reading } from "./convert.js";
import { ArrowUnit, type LeafType } from "./leaf-types.js";
import { isInOldCalendar } from "./times.js";

/** Turns `count` plain values, which need not be aligned, into a vector's. It says whether it could. */
export type Copier = (source: Uint8Array, count: number, target: Uint8Array) => boolean;

const asStored: Copier = (source, _, target) => (target.set(source), true);

function byKernels(run: (kernels: Kernels, source: number, count: number, target: number) => number | void): Copier {
  return (source, count, target) => {
    const kernels = kernelsFor(source, target);
    return kernels !== undefined && run(kernels, source.byteOffset, count, target.byteOffset) !== 0;
  };
}

/** For a type of fixed width that has a converter. */
export function copierFor(leaf: LeafType, to: DataType, reading: Reading): Copier | undefined {
  const { arrow, width } = leaf;
  if (isInOldCalendar(leaf, reading.calendars)) return undefined;
  switch (arrow.typeId) {
    case TypeId.int:
      return arrow.isSigned ? integerCopier(width, to) : undefined;
    case TypeId.float:
      return to.kind === leaf.type.kind && width >= 4 ? asStored : undefined;
    case TypeId.date:
      return to.kind === "date" ? asStored : undefined;
    case TypeId.decimal:
      return to.kind === "decimal" && to.scale === arrow.scale ? decimalCopier(leaf, to) : undefined;
    case TypeId.timestamp: {
      if (leaf.physical === Physical.int96) return byKernels((kernels, ...args) => kernels.fromInt96(...args));
      const isShifted = to.kind === "timestamp" && !arrow.timezone && reading.timeZone !== "UTC";
      return isShifted ? undefined : timestampCopier(arrow.unit!);
    }
    default:
      return undefined;
  }
}

function integerCopier(width: number, { kind }: DataType): Copier | undefined {
  if (kind === (width === 4 ? "int" : "bigint")) return asStored;
  if (width === 8) return kind === "long" ? byKernels((kernels, ...args) => kernels.toLongs(...args)) : undefined;
  if (kind === "byte" || kind === "short")
    return byKernels((kernels, ...args) => kernels.narrowInts(...args, kind === "byte" ? 1 : 2));
  if (kind === "bigint") return byKernels((kernels, ...args) => kernels.widenInts(...args));
  if (kind === "long" || kind === "double") return byKernels((kernels, ...args) => kernels.intsToDoubles(...args));
  return undefined;
}

function decimalCopier({ physical, width }: LeafType, to: DecimalType): Copier | undefined {
  const most = powerOfTen(to.precision) - 1n;
  const isWide = layoutOf(to) === "wide";
  if (width === 0 || width > (isWide ? 16 : 8) || (isWide && physical !== Physical.fixed)) return undefined;
  return byKernels((kernels, source, count, target) => {
    if (isWide) return kernels.fromWideBigEndian(source, width, count, target, most >> 64n);
    if (physical === Physical.fixed) kernels.fromBigEndian(source, width, count, target);
    if (physical === Physical.int32) kernels.widenInts(source, count, target);
    return kernels.copyIntegers(physical === Physical.int64 ? source : target, count, target, -most, most, 1n);
  });
}

function timestampCopier(unit: number): Copier {
  if (unit === ArrowUnit.nanos) return byKernels((kernels, ...args) => kernels.fromNanos(...args));
  const factor = unit === ArrowUnit.millis ? 1000n : 1n;
  const [least, most] = YEARS_1_TO_9999.map((micros) => micros / factor);
  return byKernels((kernels, ...args) => kernels.copyIntegers(...args, least, most, factor));
}
