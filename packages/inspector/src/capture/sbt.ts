import type { Sbt } from '@raylab/core';
import { HANDLE_BYTES, readPacked, TABLE_NAMES, type Field, type TableName } from '@raylab/core/inspect';

export interface SbtRecord {
  table: TableName;
  index: number;
  /** In bytes, from the start of the SBT. */
  offset: number;
  group?: string;
  /** None in an empty record. */
  shaders: string[];
  fields: Field[];
  bytes: Uint8Array;
}

/** Reads a record back from the packed bytes, as the GPU does. Nothing, if the table is not that long. */
export function decodeRecord(sbt: Sbt, table: TableName, index: number): SbtRecord | undefined {
  const { offset: start, stride, count } = sbt.tables[table];
  if (index >= count) return undefined;
  const offset = start + index * stride;
  const bytes = sbt.bytes.slice(offset, offset + stride);
  const words = new Uint32Array(bytes.buffer);
  const { linked } = sbt.pipeline;
  const shaders = Array.from(words.subarray(0, 3)).flatMap((number) => linked.shaders[number - 1] ?? []);
  const group = linked.hitGroups[words[3] - 1];
  const type = (group ?? shaders[0])?.record;
  const fields = type ? readPacked(type, words.subarray(HANDLE_BYTES / 4)) : [];
  return {
    table,
    index,
    offset,
    group: group?.name,
    shaders: shaders.map(({ name }) => name),
    fields,
    bytes,
  };
}

export function decodeSbt(sbt: Sbt): SbtRecord[] {
  return TABLE_NAMES.flatMap((table) =>
    Array.from({ length: sbt.tables[table].count }, (_, index) => decodeRecord(sbt, table, index)!),
  );
}
