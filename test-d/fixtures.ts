import type { DataFrame, Dataset, Decimal, Int, LocalDate, Long } from "flintset";

export interface Sale {
  id: Int;
  item: string;
  size: "S" | "M";
  quantity: Long;
  price: number | null;
  cost: Decimal<10, 2>;
  serial: bigint;
  day: LocalDate;
  note?: string;
}

export interface Order {
  address: { city: string; zip?: Int } | null;
  lines: { item: string; count: Int }[];
  scores: Int[];
  stock: Map<string, Int>;
  json: string;
}

export declare const sales: Dataset<Sale>;
export declare const orders: Dataset<Order>;
export declare const left: Dataset<{ id: Int; name: string }>;
export declare const right: Dataset<{ id: Int; paid: boolean }>;
export declare const frame: DataFrame;

/** The row that a Dataset's actions give. */
export declare function rowOf<R>(table: AsyncIterable<R>): R;
