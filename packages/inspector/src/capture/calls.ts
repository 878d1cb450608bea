// The call tree of one launch id, as plain data.

import type { Stage, TableName, Value } from '@raylab/core/inspect';
import type { SbtRecord } from './sbt.ts';

export interface Ray {
  flags: number;
  cullMask: number;
  origin: number[];
  dir: number[];
  tmin: number;
  tmax: number;
  time: number;
}

export interface Hit {
  kind: 'triangle' | 'procedural' | 'aabb';
  t: number;
  hitKind: number;
  barycentrics: number[];
  instance: number;
  geometry: number;
  primitive: number;
  sbtOffset: number;
  customIndex: number;
}

/** How a shader was found. `record` is absent if the index is past the table's end. */
export interface Lookup {
  table: TableName;
  index: number;
  count: number;
  /** The sum that gave a hit record's index. */
  terms?: { instanceOffset: number; geometry: number; stride: number; rayOffset: number };
  record?: SbtRecord;
}

interface Common {
  children: Call[];
  payload?: { type: string; before: Value; after?: Value };
}

export interface RayCall extends Common {
  kind: 'trace' | 'query';
  place: string;
  tlas: string;
  ray: Ray;
  sbtIndex?: { offset: number; stride: number; miss: number };
  /** `null` for a miss. Absent if the search never ran, or a query's result was never asked for. */
  hit?: Hit | null;
  /** The traversal's loop count. */
  steps?: number;
}

export interface ShaderCall extends Common {
  kind: 'shader';
  stage: Stage;
  /** Absent if the record has none for this stage. */
  shader?: string;
  lookup: Lookup;
  hit?: Hit;
  verdict?: 'accept' | 'ignore' | 'terminate';
}

export type Call =
  | RayCall
  | ShaderCall
  | (Common & { kind: 'execute'; place: string; index: number })
  | (Common & { kind: 'report'; t: number; hitKind: number; accepted?: boolean })
  | (Common & { kind: 'print'; place: string; label: string; value: Value });

export interface CallTree {
  launchId: number[];
  /** The ray generation shader. */
  root: ShaderCall;
  /** Whether the log was full before the end. */
  isCut: boolean;
}

export function flatten(call: Call): Call[] {
  return [call, ...call.children.flatMap(flatten)];
}

export function isRay(call: Call): call is RayCall {
  return call.kind === 'trace' || call.kind === 'query';
}
